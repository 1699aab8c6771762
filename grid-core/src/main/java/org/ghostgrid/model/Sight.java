package org.ghostgrid.model;

/**
 * The right to see one species within a radius, from {@link Stage#sight}.
 *
 * @param <S> the state of the agents seen
 */
public interface Sight<S extends Record> {

  /**
   * Keeps the sight to viewers of one species, and returns it. That spares ghosts for peers that
   * have no such viewer nearby.
   */
  Sight<S> by(Species<?> viewer);
}
