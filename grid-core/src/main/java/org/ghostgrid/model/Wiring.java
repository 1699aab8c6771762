package org.ghostgrid.model;

/** An initial agent that is making its outgoing links in a {@link Network}. */
public interface Wiring extends Founder {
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
