package org.ghostgrid.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Real numbers in a row that never changes, such as a memory of prices or a table of learnt values.
 * A record may hold one, and is fastest if it declares the {@link Length}.
 *
 * <pre>{@code me.become(new Learner(me.state().worth().with(choice, reward)));}</pre>
 *
 * <p>One that came from the engine is valid until the turn ends. Any record that the engine is
 * given keeps it for good.
 */
public final class Doubles extends WordVector {
  Doubles(int size, long[] words, int at) {
    super(size, words, at);
  }

  private Doubles(Doubles base, int index, long word) {
    super(base, index, word);
  }

  /** A copy of the items. */
  public static Doubles of(double... items) {
    return generate(items.length, index -> items[index]);
  }

  /** So many times the same item. */
  public static Doubles filled(int size, double item) {
    return generate(size, index -> item);
  }

  /** Calls the function for each index in turn, from 0, so it may draw from dice. */
  public static Doubles generate(int size, IntToDoubleFunction itemAt) {
    long[] place = newPlace(checkedSize(size));
    for (int index = 0; index < size; index++) {
      place[1 + index] = Double.doubleToLongBits(itemAt.applyAsDouble(index));
    }
    return new Doubles(size, place, 0);
  }

  /** The item at an index, which counts from 0. */
  public double get(int index) {
    return Double.longBitsToDouble(word(checked(index)));
  }

  /** Another, which differs in one item. This one stays as it is. */
  public Doubles with(int index, double item) {
    return new Doubles(this, checked(index), Double.doubleToLongBits(item));
  }

  /** A new array, which the caller may change. */
  public double[] toArray() {
    long[] place = copyOfPlace();
    double[] items = new double[size()];
    for (int index = 0; index < items.length; index++) {
      items[index] = Double.longBitsToDouble(place[1 + index]);
    }
    return items;
  }

  /** The items, in order. */
  public DoubleStream stream() {
    return Arrays.stream(toArray());
  }

  @Override
  int wordCount() {
    return size();
  }

  /** Items are compared as in a record: NaN equals NaN, and 0.0 does not equal −0.0. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Doubles doubles && hasItemsOf(doubles);
  }

  /** That of a list of the items. */
  @Override
  public int hashCode() {
    return Arrays.hashCode(toArray());
  }

  /** As in {@code [0.5, 2.0E23]}, with the same digits in every version of Java. */
  @Override
  public String toString() {
    return stream().mapToObj(Doubles::print).collect(Collectors.joining(", ", "[", "]"));
  }

  /** The digits of {@code Double.toString} changed in Java 19. */
  private static String print(double item) {
    if (item == 0 || !Double.isFinite(item)) {
      return Double.toString(item);
    }
    BigDecimal rounded = BigDecimal.ZERO;
    for (int digits = 2; Double.parseDouble(rounded.toString()) != item; digits++) {
      rounded = new BigDecimal(item, new MathContext(digits, RoundingMode.HALF_EVEN));
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 7
        ? plain(rounded)
        : plain(rounded.movePointLeft(exponent)) + "E" + exponent;
  }

  private static String plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    return stripped.setScale(Math.max(1, stripped.scale())).toPlainString();
  }
}
