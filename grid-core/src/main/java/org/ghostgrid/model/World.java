package org.ghostgrid.model;

/**
 * The half-open rectangle {@code [x0, x1) × [y0, y1)} that agents live in. On an axis that wraps,
 * leaving by one edge enters by the other; on one that does not, a move stops just inside the edge.
 */
public interface World {
  /** The lowest x, which is inside the world. */
  double x0();

  /** The lowest y, which is inside the world. */
  double y0();

  /** The bound on x, which is outside the world. */
  double x1();

  /** The bound on y, which is outside the world. */
  double y1();

  /** Whether the left and right edges are joined. */
  boolean wrapsX();

  /** Whether the top and bottom edges are joined. */
  boolean wrapsY();

  /** The bound on z, which runs from 0; and 0 if the world is flat. */
  double depth();

  /** Whether the floor and the ceiling are joined. */
  boolean wrapsZ();

  /** Whether an agent at a point could move by an offset: neither touches an obstacle. */
  boolean isClear(double x, double y, double dx, double dy);
}
