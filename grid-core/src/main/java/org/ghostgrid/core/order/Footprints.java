package org.ghostgrid.core.order;

import java.util.function.Function;
import org.ghostgrid.core.live.Pages;
import org.ghostgrid.core.live.Reach;
import org.ghostgrid.core.space.CellGrid;

/**
 * The squares along one axis that a turn can touch, counted from some start. Two turns whose
 * footprints share no square cannot affect each other. Lengths are in the {@linkplain Pages units}.
 *
 * @param half how far a footprint goes each way
 * @param scale squares to a unit
 */
record Footprints(CellGrid.Side cells, double half, double scale) {
  static Footprints of(Reach reach, Function<CellGrid, CellGrid.Side> axis, int level) {
    CellGrid.Side cells = axis.apply(reach.cells());
    return new Footprints(
        cells, reach.footprint(axis) * cells.cellsPerUnit(), Math.scalb(1.0, -level));
  }

  /**
   * The level of squares that fit footprints closely, and of which a length has at most so many.
   */
  static int levelFor(Reach reach, double length, int most) {
    double half = Math.max(of(reach, CellGrid::columns, 0).half, of(reach, CellGrid::rows, 0).half);
    int level = Math.max(Math.getExponent(half) - 1, Math.getExponent(length / most) + 1);
    return reach.isInCells() ? Math.max(0, level) : level;
  }

  /** How far a coordinate is past a start, across the seam if it lies before. */
  double past(double start, double coordinate) {
    double units = Pages.unitOf(cells, coordinate) - start;
    return units < 0 ? units + cells.cells() : units;
  }

  int first(double units) {
    return (int) Math.floor((units - half) * scale);
  }

  int last(double units) {
    return (int) ((units + half) * scale);
  }

  /** How many squares cover a length. */
  int over(double length) {
    return (int) (length * scale) + 1;
  }
}
