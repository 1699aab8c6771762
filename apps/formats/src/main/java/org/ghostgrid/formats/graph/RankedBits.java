package org.ghostgrid.formats.graph;

import java.util.BitSet;
import java.util.Objects;

/**
 * A set of numbers from 0 that knows the rank of each, in a bit and a half for each possible one.
 */
public final class RankedBits {
  private final long[] words;

  /** By word, the members before it; and one more for the end. */
  private final int[] before;

  public RankedBits(BitSet members) {
    words = members.toLongArray();
    before = new int[words.length + 1];
    for (int word = 0; word < words.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(words[word]);
    }
  }

  public int count() {
    return before[words.length];
  }

  /** How many members are below a member, or -1 for any other number. */
  public int rankOf(long number) {
    long word = number >> 6;
    if (word < 0 || word >= words.length || (words[(int) word] & 1L << number) == 0) {
      return -1;
    }
    return before[(int) word] + Long.bitCount(words[(int) word] & ((1L << number) - 1));
  }

  public int withRank(int rank) {
    Objects.checkIndex(rank, count());
    int low = 0;
    for (int high = words.length; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (before[middle] <= rank) {
        low = middle;
      } else {
        high = middle;
      }
    }
    long bits = words[low];
    for (int skipped = before[low]; skipped < rank; skipped++) {
      bits &= bits - 1;
    }
    return low << 6 | Long.numberOfTrailingZeros(bits);
  }
}
