package org.ghostgrid.core.select;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.ghostgrid.core.work.ArrayGrowth;

/**
 * Units with keys of two words each, of which the highest are to be chosen: a priority, and a hash
 * that no two ids share. Words are compared as unsigned numbers.
 */
final class Candidates {
  private static final int DIGIT_BITS = 10;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int WIDTH = 3;
  private static final int UNIT = 2;

  /** Combines a row of numbers with the same row of all who take part. */
  @FunctionalInterface
  interface Reduction {
    Reduction ALONE = (own, combine) -> own;

    long[] apply(long[] own, LongBinaryOperator combine);
  }

  private long[] words = new long[0];
  private int size;

  int size() {
    return size;
  }

  void add(long priority, long hash, long unit) {
    if (WIDTH * size == words.length) {
      words =
          Arrays.copyOf(words, WIDTH * ArrayGrowth.grown(size, 2L * size + 8, WIDTH, "candidates"));
    }
    words[WIDTH * size] = priority;
    words[WIDTH * size + 1] = hash;
    words[WIDTH * size + UNIT] = unit;
    size++;
  }

  void addAll(Candidates more) {
    for (int at = 0; at < WIDTH * more.size; at += WIDTH) {
      add(more.words[at], more.words[at + 1], more.words[at + UNIT]);
    }
  }

  /** The words of the lowest key. */
  long[] lowestKey() {
    int lowest = 0;
    for (int at = WIDTH; at < WIDTH * size; at += WIDTH) {
      lowest =
          Arrays.compareUnsigned(words, at, at + 2, words, lowest, lowest + 2) < 0 ? at : lowest;
    }
    return Arrays.copyOfRange(words, lowest, lowest + 2);
  }

  long[] sortedUnits() {
    return IntStream.range(0, size).mapToLong(k -> words[WIDTH * k + UNIT]).sorted().toArray();
  }

  /**
   * Keeps those that are among the highest so many of all who take part. It is a radix selection:
   * each round counts the undecided by their highest digit that differs, and decides all digits but
   * one.
   */
  void keepHighest(long count, Reduction all) {
    int kept = 0;
    long wanted = count;
    int word = 0;
    while (wanted > 0 && word < UNIT) {
      long[] bits = all.apply(bitsOf(kept, word), (some, more) -> some | more);
      long differing = bits[0] & bits[1];
      if (differing == 0) {
        word++;
        continue;
      }
      int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(differing) - DIGIT_BITS);
      long[] counts = all.apply(countDigits(kept, word, shift), Long::sum);
      int digit = DIGITS - 1;
      while (digit >= 0 && counts[digit] <= wanted) {
        wanted -= counts[digit--];
      }
      kept = decide(kept, word, shift, digit);
    }
    size = wanted > 0 ? size : kept;
  }

  /** The bits that are 1 in some word, and those that are 0 in some. */
  private long[] bitsOf(int from, int word) {
    long[] bits = new long[2];
    for (int k = from; k < size; k++) {
      bits[0] |= words[WIDTH * k + word];
      bits[1] |= ~words[WIDTH * k + word];
    }
    return bits;
  }

  private int digitOf(int k, int word, int shift) {
    return (int) (words[WIDTH * k + word] >>> shift) & (DIGITS - 1);
  }

  private long[] countDigits(int from, int word, int shift) {
    long[] counts = new long[DIGITS];
    for (int k = from; k < size; k++) {
      counts[digitOf(k, word, shift)]++;
    }
    return counts;
  }

  /** Moves those above a digit to the kept, drops those below, and returns how many are kept. */
  private int decide(int from, int word, int shift, int digit) {
    int kept = from;
    for (int k = from; k < size; ) {
      int own = digitOf(k, word, shift);
      if (own < digit) {
        swap(k, --size);
      } else {
        if (own > digit) {
          swap(k, kept++);
        }
        k++;
      }
    }
    return kept;
  }

  private void swap(int a, int b) {
    for (int word = 0; word < WIDTH; word++) {
      long held = words[WIDTH * a + word];
      words[WIDTH * a + word] = words[WIDTH * b + word];
      words[WIDTH * b + word] = held;
    }
  }
}
