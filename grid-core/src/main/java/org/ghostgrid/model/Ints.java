package org.ghostgrid.model;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whole numbers in a row that never changes, such as a genome or a culture. A record may hold one,
 * and is fastest if it declares the {@link Length}.
 *
 * <pre>{@code me.become(new Village(me.state().culture().with(feature, trait)));}</pre>
 *
 * <p>One that came from the engine is valid until the turn ends. Any record that the engine is
 * given keeps it for good.
 */
public final class Ints extends WordVector {
  private static final long LOW_HALF = 0xffff_ffffL;

  Ints(int size, long[] words, int at) {
    super(size, words, at);
  }

  private Ints(Ints base, int index, long word) {
    super(base, index, word);
  }

  /** A copy of the items. */
  public static Ints of(int... items) {
    return generate(items.length, index -> items[index]);
  }

  /** So many times the same item. */
  public static Ints filled(int size, int item) {
    return generate(size, index -> item);
  }

  /** Calls the function for each index in turn, from 0, so it may draw from dice. */
  public static Ints generate(int size, IntUnaryOperator itemAt) {
    long[] place = newPlace(wordsFor(checkedSize(size)));
    for (int index = 0; index < size; index++) {
      place[1 + (index >> 1)] |= (itemAt.applyAsInt(index) & LOW_HALF) << shiftOf(index);
    }
    return new Ints(size, place, 0);
  }

  /** The item at an index, which counts from 0. */
  public int get(int index) {
    return (int) (word(checked(index) >> 1) >>> shiftOf(index));
  }

  /** Another, which differs in one item. This one stays as it is. */
  public Ints with(int index, int item) {
    long otherHalf = word(checked(index) >> 1) & ~(LOW_HALF << shiftOf(index));
    return new Ints(this, index >> 1, otherHalf | (item & LOW_HALF) << shiftOf(index));
  }

  /** A new array, which the caller may change. */
  public int[] toArray() {
    long[] place = copyOfPlace();
    int[] items = new int[size()];
    for (int index = 0; index < items.length; index++) {
      items[index] = (int) (place[1 + (index >> 1)] >>> shiftOf(index));
    }
    return items;
  }

  /** The items, in order. */
  public IntStream stream() {
    return Arrays.stream(toArray());
  }

  @Override
  int wordCount() {
    return wordsFor(size());
  }

  private static int wordsFor(int size) {
    return (size + 1) >>> 1;
  }

  private static int shiftOf(int index) {
    return (index & 1) * Integer.SIZE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ints ints && hasItemsOf(ints);
  }

  /** That of a list of the items. */
  @Override
  public int hashCode() {
    return Arrays.hashCode(toArray());
  }

  /** As in {@code [3, 1, 4]}. */
  @Override
  public String toString() {
    return Arrays.toString(toArray());
  }
}
