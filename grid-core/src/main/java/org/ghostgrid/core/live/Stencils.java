package org.ghostgrid.core.live;

import com.carrotsearch.hppc.IntArrayList;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ghostgrid.core.space.CellGrid;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a cell to those around it, as pairs across and up. They go by rows and then
 * columns, and meet no cell twice, as a sight on a layer does.
 */
final class Stencils {
  /** Shapes up to this many cells from the middle are kept. */
  private static final int MAX_KEPT = 64;

  private final CellGrid.Side columns;
  private final CellGrid.Side rows;

  /**
   * Those of a cell that is far from any closed edge. Workers may race to make one, which does no
   * harm.
   */
  private final AtomicReferenceArray<int @Nullable []> kept =
      new AtomicReferenceArray<>(4 * MAX_KEPT);

  Stencils(CellGrid grid) {
    columns = grid.columns();
    rows = grid.rows();
  }

  /** A square or a cross. With {@code isSelf}, the middle is left out. */
  int[] around(int column, int row, int cells, boolean isCross, boolean isSelf) {
    if (cells >= MAX_KEPT || meetsEdge(columns, column, cells) || meetsEdge(rows, row, cells)) {
      return runShape(column, row, cells, isCross, isSelf);
    }
    int shape = 4 * cells + (isCross ? 2 : 0) + (isSelf ? 1 : 0);
    int[] steps = kept.getAcquire(shape);
    if (steps == null) {
      steps = runShape(column, row, cells, isCross, isSelf);
      kept.setRelease(shape, steps);
    }
    return steps;
  }

  private static boolean meetsEdge(CellGrid.Side side, int cell, int steps) {
    return (cell < steps || cell >= side.cells() - steps) && !side.axis().wraps();
  }

  private int[] runShape(int column, int row, int cells, boolean isCross, boolean isSelf) {
    IntArrayList steps = new IntArrayList();
    for (int up = first(rows, row, cells); up <= last(rows, row, cells); up++) {
      int width = isCross && up != 0 ? 0 : cells;
      for (int across = first(columns, column, width);
          across <= last(columns, column, width);
          across++) {
        if (!isSelf || (across | up) != 0) {
          steps.add(across, up);
        }
      }
    }
    return steps.toArray();
  }

  /**
   * Those whose centres are within a radius of a point, and unless {@code isSelf} the point's own.
   */
  int[] within(double x, double y, double radius, boolean isSelf) {
    int column = columns.cellOf(x);
    int row = rows.cellOf(y);
    int wide = (int) Math.min(columns.cells(), radius * columns.cellsPerUnit() + 1);
    int high = (int) Math.min(rows.cells(), radius * rows.cellsPerUnit() + 1);
    IntArrayList steps = new IntArrayList();
    for (int up = first(rows, row, high); up <= last(rows, row, high); up++) {
      double dy = rows.centre(row) - y + up * rows.size();
      for (int across = first(columns, column, wide);
          across <= last(columns, column, wide);
          across++) {
        double dx = columns.centre(column) - x + across * columns.size();
        if ((across | up) == 0 ? !isSelf : dx * dx + dy * dy <= radius * radius) {
          steps.add(across, up);
        }
      }
    }
    return steps.toArray();
  }

  private static int first(CellGrid.Side side, int cell, int steps) {
    return -Math.min(steps, side.axis().wraps() ? (side.cells() - 1) / 2 : cell);
  }

  private static int last(CellGrid.Side side, int cell, int steps) {
    return Math.min(steps, side.axis().wraps() ? side.cells() / 2 : side.cells() - 1 - cell);
  }
}
