package org.ghostgrid.formats.table;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.ghostgrid.formats.text.DecimalMarks;
import org.jspecify.annotations.Nullable;

/**
 * How values of one type are written in CSV: lists and vectors as {@code [1 2 3]}, records as
 * {@code (1 'a')}. Null is an empty cell, and {@code null} within a list or record.
 */
public interface CellFormat {
  /** Takes the types that the engine lets a record hold. */
  static CellFormat of(Type type) {
    if (type instanceof ParameterizedType list) {
      return new OfList(of(list.getActualTypeArguments()[0]));
    }
    Class<?> plain = (Class<?>) type;
    return plain.isRecord()
        ? new RecordFormat(plain.asSubclass(Record.class))
        : VectorFormat.of(plain).orElseGet(() -> ScalarFormat.of(plain));
  }

  /** The value as part of a list or record. */
  String print(Object value);

  Object parse(CellScanner in);

  default boolean allowsNull() {
    return true;
  }

  /** The value as a whole cell. */
  default String printAlone(Object value) {
    return print(value);
  }

  /** Reads a whole cell that is not empty. */
  default Object parseAlone(String text, DecimalMarks marks) {
    CellScanner in = new CellScanner(text);
    Object value = parse(in);
    if (!in.isAtEnd()) {
      throw in.expected("the end");
    }
    return value;
  }

  default String printOrNull(@Nullable Object value) {
    return value == null ? "null" : print(value);
  }

  default @Nullable Object parseOrNull(CellScanner in) {
    return allowsNull() && in.skipsNull() ? null : parse(in);
  }

  /** A list. */
  record OfList(CellFormat element) implements CellFormat {
    @Override
    public String print(Object value) {
      StringJoiner out = new StringJoiner(" ", "[", "]");
      ((List<?>) value).forEach(item -> out.add(element.printOrNull(item)));
      return out.toString();
    }

    @Override
    public Object parse(CellScanner in) {
      List<@Nullable Object> list = new ArrayList<>();
      in.open('[');
      while (!in.isAt(']') && !in.isAtEnd()) {
        list.add(element.parseOrNull(in));
      }
      in.close(']');
      return Collections.unmodifiableList(list);
    }
  }
}
