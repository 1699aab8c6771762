package org.ghostgrid.model;

/**
 * Another agent, as it was when the stage began. It is valid until the rule returns. Two are equal
 * if they have the same id, whichever sight or link they came from.
 *
 * @param <S> the record that holds its state
 */
public interface Neighbour<S extends Record> {
  /** Its {@link Origin#id()}. */
  long id();

  /** Its state, without the changes made in this stage. */
  S state();

  /** The shortest offset along x from the viewer to it, across the edge if the world wraps. */
  double dx();

  /** The shortest offset along y from the viewer to it, across the edge if the world wraps. */
  double dy();

  /** The same along z; 0 in a flat world, and to a cell. */
  double dz();

  /** {@code dx² + dy² + dz²}, which is cheaper than the distance and orders the same. */
  default double distanceSquared() {
    return dx() * dx() + dy() * dy() + dz() * dz();
  }

  /** The length of the offset. */
  default double distance() {
    return Math.sqrt(distanceSquared());
  }
}
