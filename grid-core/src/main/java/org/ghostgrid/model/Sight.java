package org.ghostgrid.model;

/**
 * The right to see one species within a radius, from {@link Stage#sight}.
 *
 * @param <S> the state of the agents seen
 */
public interface Sight<S extends Record> {
  /** The furthest distance seen. */
  double radius();
}
