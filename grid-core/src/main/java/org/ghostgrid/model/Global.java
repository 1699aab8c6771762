package org.ghostgrid.model;

/**
 * A state of the whole world, such as a policy, from {@link Blueprint#global}.
 *
 * @param <G> the record that holds it
 */
public interface Global<G extends Record> {
  /** Its value at the end of the census's step. */
  G in(Census census);
}
