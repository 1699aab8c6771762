package org.ghostgrid.core.work;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * One worker's means to sort the entries of one task, in cache. An entry has a key of 31 bits above
 * a number, and the keys are about evenly spread.
 */
public final class KeySorter {
  /** Past this many entries in one bin, insertion would take quadratic time. */
  private static final int CROWDED = 32;

  private static final int MAX_BIN_BITS = 16;

  private long[] sorted = new long[0];
  private int[] next = new int[0];

  /**
   * Returns a range in order, at the start of an array that the next call reuses.
   *
   * @param order of numbers whose keys are equal
   */
  public long[] sort(long[] entries, int from, int to, IntBinaryOperator order) {
    int count = to - from;
    if (sorted.length < count) {
      sorted = new long[count + count / 4];
    }
    if (deal(entries, from, count) > CROWDED) {
      Arrays.sort(sorted, 0, count);
    } else {
      finishByInsertion(sorted, count);
    }
    for (int k = nextTie(sorted, 1, count); k < count; k = nextTie(sorted, k, count)) {
      k = breakTie(k - 1, count, order);
    }
    return sorted;
  }

  /**
   * Stretches the keys of a range over all 31 bits, in their order, for keys that lie close
   * together.
   */
  public static void spread(long[] entries, int from, int to) {
    long least = Long.MAX_VALUE;
    long most = 0;
    for (int k = from; k < to; k++) {
      least = Math.min(least, entries[k] >>> Integer.SIZE);
      most = Math.max(most, entries[k] >>> Integer.SIZE);
    }
    int shift = Long.numberOfLeadingZeros(Math.max(1, most - least)) - 1;
    for (int k = from; k < to; k++) {
      entries[k] =
          ((entries[k] >>> Integer.SIZE) - least) << shift
              | Integer.toUnsignedLong((int) entries[k]);
    }
  }

  /** Sorts by the keys' first bits, and returns the most entries that share those. */
  private int deal(long[] entries, int from, int count) {
    int bits = Math.min(MAX_BIN_BITS, 1 + Integer.SIZE - Integer.numberOfLeadingZeros(count));
    int shift = Long.SIZE - 1 - bits;
    if (next.length < 1 << bits) {
      next = new int[1 << bits];
    }
    int[] bins = next;
    Arrays.fill(bins, 0, 1 << bits, 0);
    for (int k = from; k < from + count; k++) {
      bins[(int) (entries[k] >>> shift)]++;
    }
    int fullest = toStarts(bins, 1 << bits);
    long[] into = sorted;
    for (int k = from; k < from + count; k++) {
      into[bins[(int) (entries[k] >>> shift)]++] = entries[k];
    }
    return fullest;
  }

  private static int toStarts(int[] counts, int length) {
    int fullest = 0;
    for (int bin = 0, start = 0; bin < length; bin++) {
      int count = counts[bin];
      fullest = Math.max(fullest, count);
      counts[bin] = start;
      start += count;
    }
    return fullest;
  }

  private static void finishByInsertion(long[] entries, int count) {
    for (int k = 1; k < count; k++) {
      long entry = entries[k];
      if (entries[k - 1] > entry) {
        int hole = k;
        do {
          entries[hole] = entries[hole - 1];
          hole--;
        } while (hole > 0 && entries[hole - 1] > entry);
        entries[hole] = entry;
      }
    }
  }

  /** The first entry from one on that has the key of the one before. */
  private static int nextTie(long[] entries, int from, int count) {
    int k = from;
    while (k < count && (entries[k] ^ entries[k - 1]) >>> Integer.SIZE != 0) {
      k++;
    }
    return k;
  }

  /** Sorts the entries that have one's key, and returns where they end. */
  private int breakTie(int first, int count, IntBinaryOperator order) {
    long key = sorted[first] >>> Integer.SIZE;
    int end = first;
    while (end < count && sorted[end] >>> Integer.SIZE == key) {
      end++;
    }
    int[] numbers = new int[end - first];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = (int) sorted[first + k];
    }
    IndexSort.sort(numbers, 0, numbers.length, order);
    for (int k = 0; k < numbers.length; k++) {
      sorted[first + k] = key << Integer.SIZE | numbers[k];
    }
    return end;
  }
}
