package org.ghostgrid.model;

/** The whole world at the end of a step. Read sums and tallies from it with {@link Measure#in}. */
public interface Census {
  /** The step just ended; 0 for the initial state. */
  long step();

  /** How many agents of a species are alive, or how many cells a layer has. */
  long count(Species<?> species);
}
