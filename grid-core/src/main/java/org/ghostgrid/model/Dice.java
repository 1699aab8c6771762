package org.ghostgrid.model;

/**
 * One agent's random numbers. They follow from the seed, the agent's id, the step, the stage and
 * how many it has drawn, so no agent's draws disturb another's.
 */
public interface Dice {
  /** A number from 0 up to, but not including, 1. */
  double uniform();

  /** A whole number from 0 to {@code bound - 1}. */
  int below(int bound);

  /** True with the given probability. */
  default boolean chance(double probability) {
    return uniform() < probability;
  }

  /** A direction in radians, from 0 to 2π. */
  default double angle() {
    return 2 * Math.PI * uniform();
  }

  /** A normal number of mean 0 and standard deviation 1. */
  default double gaussian() {
    return Math.sqrt(-2 * StrictMath.log(1 - uniform())) * StrictMath.cos(angle());
  }
}
