package org.ghostgrid.policies.partition;

/** SplitMix64, written out because the JDK may change how it draws from a range. */
final class SplitMix {
  private long state;

  SplitMix(long seed) {
    state = seed;
  }

  int below(int bound) {
    state += 0x9E3779B97F4A7C15L;
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return (int) (((z >>> 32) * bound) >>> 32);
  }

  void shuffle(int[] values, int from, int to) {
    for (int i = to - 1; i > from; i--) {
      int j = from + below(i - from + 1);
      int value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }
}
