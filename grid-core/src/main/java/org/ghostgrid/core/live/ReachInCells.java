package org.ghostgrid.core.live;

import org.ghostgrid.core.space.CellGrid;

/**
 * A stage's reach on one grid: how many columns and rows a turn may go from the cell where it
 * began.
 */
public final class ReachInCells {
  final CellGrid.Side columns;
  final CellGrid.Side rows;
  final int across;
  final int up;

  /** Whether the reach is long enough to ask who is in a cell. */
  private final boolean spansCells;

  ReachInCells(Reach reach, CellGrid grid) {
    columns = grid.columns();
    rows = grid.rows();
    across = reach.stepsIn(columns);
    up = reach.stepsIn(rows);
    spansCells = reach.spansCells(grid);
  }

  /** Refuses steps that go further, unless the world ends first. */
  void check(Reach reach, long acrossSteps, long upSteps, String what) {
    double wide =
        Math.min(acrossSteps, columns.cells()) > across ? acrossSteps * columns.size() : 0;
    double high = Math.min(upSteps, rows.cells()) > up ? upSteps * rows.size() : 0;
    if (wide > 0 || high > 0) {
      throw reach.exceeded(what, Math.max(wide, high));
    }
  }

  void checkSpansCells(Reach reach) {
    if (!spansCells) {
      throw reach.exceeded("here()", Math.max(columns.size(), rows.size()));
    }
  }
}
