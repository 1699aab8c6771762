package org.ghostgrid.core.math;

import org.ghostgrid.model.Dice;

/** Counter-based random numbers: draw n of a key is a hash of the two, as in SplitMix64. */
public final class KeyedDice implements Dice {
  private long counter;

  public KeyedDice(long key) {
    counter = key;
  }

  /** Starts over with another key, so that a worker needs one instance for all its agents. */
  public void rekey(long key) {
    counter = key;
  }

  public long nextLong() {
    counter += HashKeys.GOLDEN_GAMMA;
    return HashKeys.mix(counter);
  }

  @Override
  public double uniform() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  @Override
  public int below(int bound) {
    if (bound <= 0) {
      throw new IllegalArgumentException("below() needs a positive bound, not " + bound);
    }
    return (int) longBelow(bound);
  }

  /** Always one draw. For an {@code int}, the bias of scaling 63 bits is under 2^-32. */
  long longBelow(long bound) {
    return Math.multiplyHigh(nextLong() >>> 1, 2 * bound);
  }
}
