package org.ghostgrid.model;

/**
 * A state of the whole world, such as a policy, from {@link Blueprint#global}.
 *
 * @param <G> the record that holds it
 */
public interface Global<G extends Record> {
  /**
   * Decides a global's next value by chance.
   *
   * @param <G> the record that holds it
   */
  @FunctionalInterface
  interface Rule<G extends Record> {
    /** The dice follow from the seed, the step and the global's place among the model's. */
    G next(G old, Census census, Dice dice);
  }

  /** Its value at the end of the census's step. */
  G in(Census census);
}
