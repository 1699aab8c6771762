package org.ghostgrid.core.codec;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.RecordComponent;
import org.ghostgrid.model.Length;
import org.jspecify.annotations.Nullable;

/**
 * A record's vector of a declared {@link Length}. Generated packers call it, and it is a record so
 * that the JIT takes its fields for constants.
 *
 * @param name such as {@code Learner.worth}
 * @param width how many words it takes
 * @param view see {@link VectorType#view}
 */
public record VectorComponent(String name, int length, int width, MethodHandle view) {
  /** Every table keeps room for 64 more rows, which is 32 MiB at this length. */
  private static final int MAX_LENGTH = 65_536;

  /** Null if it declares no length. Throws if it declares one that it cannot have. */
  public static @Nullable VectorComponent of(RecordComponent component) {
    Length declared = component.getAnnotation(Length.class);
    if (declared == null) {
      return null;
    }
    String name = component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    VectorType type = VectorType.of(component.getType());
    if (type == null) {
      throw new IllegalArgumentException(name + " has a @Length, but is no Ints or Doubles");
    }
    if (declared.value() < 0 || declared.value() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "%s has @Length(%s), but a declared length is from 0 to %s; leave it out for a longer one"
              .formatted(name, declared.value(), MAX_LENGTH));
    }
    return new VectorComponent(name, declared.value(), type.widthOf(declared.value()), type.view());
  }

  /** A view of the words. */
  public Object read(long[] words, int at) throws Throwable {
    return (Object) view.invokeExact(length, words, at);
  }

  public void write(@Nullable Object vector, long[] words, int at) throws Throwable {
    VectorType.WRITE.invokeExact(checked(vector), words, at);
  }

  /** Returns the vector, or throws if it has another length. */
  public Object checked(@Nullable Object vector) {
    if (vector == null) {
      throw refusal("null");
    }
    int size = VectorType.sizeOf(vector);
    if (size != length) {
      throw refusal("one of length " + size);
    }
    return vector;
  }

  private IllegalArgumentException refusal(String given) {
    return new IllegalArgumentException(
        name + " has @Length(" + length + "), but was given " + given);
  }
}
