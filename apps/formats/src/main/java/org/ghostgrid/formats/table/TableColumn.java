package org.ghostgrid.formats.table;

import java.lang.invoke.MethodType;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.Numbers;

/**
 * A column of a table that is written.
 *
 * @param type that of its values: a wrapper of a primitive, or else anything, which is text
 * @param optional whether a value may be null
 */
public record TableColumn(String name, Class<?> type, boolean optional) {
  /** A value that is already the text of a cell, as a list or a record is. */
  public record Printed(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  /** Only a primitive is never null. */
  public static TableColumn of(String name, Class<?> type) {
    return new TableColumn(
        name, MethodType.methodType(type).wrap().returnType(), !type.isPrimitive());
  }

  boolean isWhole() {
    return List.of(Long.class, Integer.class, Short.class, Byte.class).contains(type);
  }

  /** One that holds the values of both exactly. */
  public TableColumn with(TableColumn other) {
    boolean numbers =
        Stream.of(type, other.type)
            .allMatch(one -> Number.class.isAssignableFrom(one) && one != Long.class);
    Class<?> wider =
        isWhole() && other.isWhole() ? Long.class : numbers ? Double.class : String.class;
    return new TableColumn(name, type == other.type ? type : wider, optional || other.optional);
  }

  public TableColumn orNull() {
    return new TableColumn(name, type, true);
  }

  /** The same on every JDK. */
  static String text(Object value) {
    if (value instanceof Double number) {
      return Numbers.print(number);
    }
    if (value instanceof Float number) {
      return Numbers.print(number);
    }
    return value instanceof Enum<?> constant ? constant.name() : value.toString();
  }
}
