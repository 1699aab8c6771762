package org.ghostgrid.core.math;

/**
 * A seeded random order of the numbers below a size, of which any one place is found without the
 * others. It is a Feistel network on the next square of a power of two, applied until the result is
 * in range.
 */
public final class KeyedPermutation {
  /** Small sizes need this many to come out even. */
  private static final int ROUNDS = 8;

  private final long key;
  private final long size;
  private final int halfBits;
  private final long mask;

  public KeyedPermutation(long key, long size) {
    this.key = key;
    this.size = size;
    halfBits = Math.max(3, (Long.SIZE + 1 - Long.numberOfLeadingZeros(Math.max(1, size - 1))) / 2);
    mask = (1L << halfBits) - 1;
  }

  public long apply(long number) {
    long value = number;
    do {
      long high = value >>> halfBits;
      long low = value & mask;
      for (int round = 0; round < ROUNDS; round += 2) {
        high ^= hash(round, low);
        low ^= hash(round + 1, high);
      }
      value = high << halfBits | low;
    } while (value >= size);
    return value;
  }

  /** The number that goes to a place. */
  public long invert(long place) {
    long value = place;
    do {
      long high = value >>> halfBits;
      long low = value & mask;
      for (int round = ROUNDS - 2; round >= 0; round -= 2) {
        low ^= hash(round + 1, high);
        high ^= hash(round, low);
      }
      value = high << halfBits | low;
    } while (value >= size);
    return value;
  }

  private long hash(int round, long half) {
    return HashKeys.mix(key + (half * ROUNDS + round) * HashKeys.GOLDEN_GAMMA) & mask;
  }
}
