package org.ghostgrid.model;

/** An agent of the initial population, before it has a state. */
public interface Founder extends Origin {
  /**
   * Its place among the initial agents of its species, from 0. In a scattered population, agents of
   * close ranks tend to be close in space.
   */
  long rank();

  /** How many initial agents its species has. */
  long count();

  /** True for exactly so many initial agents of the species, or all, spread evenly by rank. */
  default boolean isOneOf(long some) {
    long stride = Math.max(1, count() / Math.max(1, some));
    return rank() % stride == stride / 2 && rank() / stride < some;
  }
}
