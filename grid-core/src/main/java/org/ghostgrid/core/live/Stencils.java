package org.ghostgrid.core.live;

import com.carrotsearch.hppc.LongArrayList;
import org.ghostgrid.core.space.CellGrid;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a cell to those around it, each as what to add to the cell's {@linkplain
 * LiveCells#memberAt member}, also across a seam. They go by rows and then columns, and meet no
 * cell twice, as a sight on a layer does.
 */
final class Stencils {
  /** Shapes up to this many cells from the middle are kept. */
  private static final int MAX_KEPT = 64;

  /** Those that an edge cuts are kept too, up to this many. */
  private static final int MAX_CUT = 16;

  /** Its final field makes it safe to pass between workers. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Shape(long[] steps) {}

  private final CellGrid.Side columns;
  private final CellGrid.Side rows;
  private final int shorter;

  /**
   * By kind of shape, and then by how edges cut it. Workers may race to make one, which does no
   * harm.
   */
  private final @Nullable Shape[] @Nullable [] kept = new Shape[4 * MAX_KEPT][];

  Stencils(CellGrid grid) {
    columns = grid.columns();
    rows = grid.rows();
    shorter = Math.min(columns.cells(), rows.cells());
  }

  /** A square or a cross. With {@code isSelf}, the middle is left out. */
  long[] around(int column, int row, int cells, boolean isCross, boolean isSelf) {
    int kind = 4 * cells + (isCross ? 2 : 0) + (isSelf ? 1 : 0);
    int cut = cutOf(rows, row, cells) * 2 * MAX_CUT + cutOf(columns, column, cells);
    if (cells >= MAX_KEPT || (cut != 0 && (cells >= MAX_CUT || 2 * cells >= shorter))) {
      return runShape(column, row, cells, isCross, isSelf);
    }
    @Nullable Shape[] shapes = kept[kind];
    Shape shape = shapes == null ? null : shapes[cut];
    return shape == null
        ? runKeep(kind, cut, runShape(column, row, cells, isCross, isSelf))
        : shape.steps;
  }

  /** How many lines an edge cuts off, which for the high edge counts from {@code steps}. */
  private static int cutOf(CellGrid.Side side, int cell, int steps) {
    int low = steps - cell;
    int high = steps - (side.cells() - 1 - cell);
    return low <= 0 && high <= 0 ? 0 : low > 0 ? low : steps + high;
  }

  private long[] runKeep(int kind, int cut, long[] steps) {
    @Nullable Shape[] shapes = kept[kind];
    if (shapes == null) {
      shapes = new Shape[4 * MAX_CUT * MAX_CUT];
      kept[kind] = shapes;
    }
    shapes[cut] = new Shape(steps);
    return steps;
  }

  private long[] runShape(int column, int row, int cells, boolean isCross, boolean isSelf) {
    LongArrayList steps = new LongArrayList();
    for (int up = first(rows, row, cells); up <= last(rows, row, cells); up++) {
      int width = isCross && up != 0 ? 0 : cells;
      for (int across = first(columns, column, width);
          across <= last(columns, column, width);
          across++) {
        if (!isSelf || (across | up) != 0) {
          steps.add(stepOf(column, row, across, up));
        }
      }
    }
    return steps.toArray();
  }

  /**
   * Those whose centres are within a radius of a point, and unless {@code isSelf} the point's own.
   */
  long[] within(double x, double y, double radius, boolean isSelf) {
    int column = columns.cellOf(x);
    int row = rows.cellOf(y);
    int wide = (int) Math.min(columns.cells(), radius * columns.cellsPerUnit() + 1);
    int high = (int) Math.min(rows.cells(), radius * rows.cellsPerUnit() + 1);
    LongArrayList steps = new LongArrayList();
    for (int up = first(rows, row, high); up <= last(rows, row, high); up++) {
      double dy = rows.centre(row) - y + up * rows.size();
      for (int across = first(columns, column, wide);
          across <= last(columns, column, wide);
          across++) {
        double dx = columns.centre(column) - x + across * columns.size();
        if ((across | up) == 0 ? !isSelf : dx * dx + dy * dy <= radius * radius) {
          steps.add(stepOf(column, row, across, up));
        }
      }
    }
    return steps.toArray();
  }

  private long stepOf(int column, int row, int across, int up) {
    return LiveCells.memberAt(columns.step(column, across), rows.step(row, up))
        - LiveCells.memberAt(column, row);
  }

  private static int first(CellGrid.Side side, int cell, int steps) {
    return -Math.min(steps, side.axis().wraps() ? (side.cells() - 1) / 2 : cell);
  }

  private static int last(CellGrid.Side side, int cell, int steps) {
    return Math.min(steps, side.axis().wraps() ? side.cells() / 2 : side.cells() - 1 - cell);
  }
}
