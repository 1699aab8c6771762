package org.ghostgrid.formats.table;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;

/**
 * A model's {@code Ints} or {@code Doubles}, written as a list is. This module does not depend on
 * the modeller's API, so it knows them by name.
 *
 * @param length the declared one, or {@link #ANY}
 */
record VectorFormat(CellFormat list, Method toArray, Method fromArray, int length)
    implements CellFormat {
  private static final String API = "org.ghostgrid.model.";
  private static final Map<String, Class<?>> ITEM_TYPES =
      Map.of(API + "Ints", int.class, API + "Doubles", double.class);
  private static final int ANY = -1;

  /** Empty for any other type. */
  static Optional<CellFormat> of(Class<?> type) {
    return Optional.ofNullable(ITEM_TYPES.get(type.getName())).map(item -> of(type, item));
  }

  private static CellFormat of(Class<?> type, Class<?> item) {
    try {
      return new VectorFormat(
          new OfList(ScalarFormat.of(item)),
          type.getMethod("toArray"),
          type.getMethod("of", item.arrayType()),
          ANY);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  /** One that refuses any length but that which the component declares, if it does. */
  VectorFormat heldTo(RecordComponent component) throws ReflectiveOperationException {
    for (Annotation annotation : component.getAnnotations()) {
      if (annotation.annotationType().getName().equals(API + "Length")) {
        int declared = (int) annotation.annotationType().getMethod("value").invoke(annotation);
        return new VectorFormat(list, toArray, fromArray, declared);
      }
    }
    return this;
  }

  @Override
  public boolean allowsNull() {
    return length == ANY;
  }

  @Override
  public String print(Object value) {
    try {
      Object items = toArray.invoke(value);
      return list.print(
          IntStream.range(0, Array.getLength(items)).mapToObj(k -> Array.get(items, k)).toList());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Object parse(CellScanner in) {
    List<?> read = (List<?>) list.parse(in);
    if (length != ANY && read.size() != length) {
      throw new BadInput(
          "the list has %s, but the model declares @Length(%s)"
              .formatted(Wording.count(read.size(), "item"), length));
    }
    Object items = Array.newInstance(toArray.getReturnType().componentType(), read.size());
    for (int k = 0; k < read.size(); k++) {
      Array.set(items, k, read.get(k));
    }
    try {
      return fromArray.invoke(null, items);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
