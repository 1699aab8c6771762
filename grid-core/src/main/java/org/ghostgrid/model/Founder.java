package org.ghostgrid.model;

import java.math.BigInteger;

/** An agent of the initial population, before it has a state. */
public interface Founder extends Origin {
  /**
   * Its place among the initial agents of its species, from 0. In a scattered population, agents of
   * close ranks tend to be close in space.
   */
  long rank();

  /** How many initial agents its species has. */
  long count();

  /**
   * Its place in a seeded random order of those agents, which has nothing to do with where they
   * are. So {@code shuffledRank() < 10} holds for exactly ten of them, at random.
   */
  default long shuffledRank() {
    throw new UnsupportedOperationException();
  }

  /** True for exactly so many initial agents of the species, or all, spread evenly by rank. */
  default boolean isOneOf(long some) {
    if (some <= 0 || some >= count()) {
      return some > 0;
    }
    long stride = count() / some;
    if (count() % some <= stride / 2) {
      // A whole stride leaves so few over that each pick stays in its own share of the ranks.
      return rank() % stride == stride / 2 && rank() / stride < some;
    }
    long phase =
        rank() <= Long.MAX_VALUE / some
            ? rank() * some % count()
            : BigInteger.valueOf(rank())
                .multiply(BigInteger.valueOf(some))
                .mod(BigInteger.valueOf(count()))
                .longValue();
    return (phase + count() / 2) % count() + some >= count();
  }
}
