package org.ghostgrid.model;

/**
 * A kind of agent, from {@link Blueprint#species}.
 *
 * @param <S> the record that holds one agent's state
 */
public interface Species<S extends Record> {
  /** The name used in configs and outputs. */
  String name();
}
