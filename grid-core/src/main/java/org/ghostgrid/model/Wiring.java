package org.ghostgrid.model;

/**
 * An initial agent that is making its outgoing links in a {@link Network}.
 *
 * @param <S> the record that holds its state
 */
public interface Wiring<S extends Record> extends Founder {
  /** Its first state, with any values that a file gave it, and before any setup stage. */
  S state();

  /** How many initial agents there are of the species that the links go to. */
  long targets();

  /** Links to the one of those that has a {@linkplain Founder#rank rank}. */
  void linkTo(long rank, double weight);

  /**
   * Links to so many of those that are nearest, or to all if there are fewer, but not to itself. Of
   * several equally near, lower ids come first.
   */
  void linkToNearest(int count, double weight);
}
