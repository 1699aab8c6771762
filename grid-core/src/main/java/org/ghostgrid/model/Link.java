package org.ghostgrid.model;

/**
 * One of an agent's links, and the agent at its other end, which can be read and asked as any
 * neighbour can. It is valid until the rule returns.
 *
 * @param <S> the state of the agent at the other end
 */
public interface Link<S extends Record> extends Neighbour<S> {
  /** The finite number that it was made with. */
  double weight();
}
