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
  long shuffledRank();

  /** True for exactly so many initial agents of the species, or all, spread evenly by rank. */
  default boolean isOneOf(long some) {
    if (some <= 0 || some >= count()) {
      return some > 0;
    }
    // The picks are the middles of equal shares of the ranks.
    long phase =
        rank() <= Long.MAX_VALUE / some
            ? rank() * some % count()
            : BigInteger.valueOf(rank())
                .multiply(BigInteger.valueOf(some))
                .mod(BigInteger.valueOf(count()))
                .longValue();
    return Math.floorMod(count() / 2 - phase, count()) < some;
  }
}
