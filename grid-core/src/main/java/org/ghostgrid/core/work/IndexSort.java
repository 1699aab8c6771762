package org.ghostgrid.core.work;

import java.util.function.IntBinaryOperator;

/** Stable sorts of indices, by a comparator or a key, which the JDK offers only for boxed ones. */
public final class IndexSort {
  private static final int DIGIT_BITS = 11;

  private IndexSort() {}

  /** Sorts {@code [from, to)}. It takes linear time on a range that is already in order. */
  public static void sort(int[] indices, int from, int to, IntBinaryOperator order) {
    sort(indices, from, to, order, new int[(to - from + 1) / 2]);
  }

  private static void sort(int[] indices, int from, int to, IntBinaryOperator order, int[] spare) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(indices, from, middle, order, spare);
    sort(indices, middle, to, order, spare);
    if (order.applyAsInt(indices[middle - 1], indices[middle]) <= 0) {
      return;
    }
    int leftSize = middle - from;
    System.arraycopy(indices, from, spare, 0, leftSize);
    int left = 0;
    int right = middle;
    for (int next = from; left < leftSize; next++) {
      boolean takeLeft = right == to || order.applyAsInt(spare[left], indices[right]) <= 0;
      indices[next] = takeLeft ? spare[left++] : indices[right++];
    }
  }

  /** Sorts the first so many by keys that are not negative, in linear time. */
  public static void sortByKey(int[] indices, int count, long[] keys) {
    long[] from = new long[count];
    long[] to = new long[count];
    int[] source = indices;
    int[] target = new int[count];
    long differing = 0;
    for (int k = 0; k < count; k++) {
      from[k] = keys[indices[k]];
      differing |= from[k] ^ from[0];
    }
    for (int shift = 0; shift < Long.SIZE && differing >>> shift != 0; shift += DIGIT_BITS) {
      int[] next = new int[(1 << DIGIT_BITS) + 1];
      for (long key : from) {
        next[digit(key, shift) + 1]++;
      }
      for (int digit = 1; digit < next.length; digit++) {
        next[digit] += next[digit - 1];
      }
      for (int k = 0; k < count; k++) {
        int place = next[digit(from[k], shift)]++;
        to[place] = from[k];
        target[place] = source[k];
      }
      long[] spareKeys = from;
      int[] spare = source;
      from = to;
      to = spareKeys;
      source = target;
      target = spare;
    }
    System.arraycopy(source, 0, indices, 0, count);
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
