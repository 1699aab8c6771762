package org.ghostgrid.core.live;

import com.carrotsearch.hppc.LongArrayList;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.space.CellGrid;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a cell to those around it, each as what to add to the cell's {@linkplain
 * CellNumbers number}, also across a seam. They go by rows and then columns, and meet no cell
 * twice, as a sight on a layer does.
 */
final class Stencils {
  /** Shapes up to this many cells from the middle are kept. */
  private static final int MAX_KEPT = 64;

  /** With so many steps in all, no more are kept. */
  private static final int MAX_STEPS = 1 << 22;

  /** Its final field makes it safe to pass between workers. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Shape(long[] steps) {}

  private final CellGrid.Side columns;
  private final CellGrid.Side rows;
  private final CellNumbers numbers;

  /**
   * By kind of shape, and then by how the edges of tiles and of the world cut it. Workers may race
   * to make one, which does no harm.
   */
  private final @Nullable Shape[] @Nullable [] kept = new Shape[4 * MAX_KEPT][];

  private int keptSteps;

  Stencils(CellGrid grid, CellNumbers numbers) {
    columns = grid.columns();
    rows = grid.rows();
    this.numbers = numbers;
  }

  /** A square or a cross. With {@code isSelf}, the middle is left out. */
  long[] around(int column, int row, int cells, boolean isCross, boolean isSelf) {
    if (cells >= MAX_KEPT) {
      return runShape(column, row, cells, isCross, isSelf);
    }
    int kind = 4 * cells + (isCross ? 2 : 0) + (isSelf ? 1 : 0);
    int cuts = Tile.SIDE + 2 * cells;
    int cut = cutOf(rows, row, cells) * cuts + cutOf(columns, column, cells);
    @Nullable Shape[] shapes = kept[kind];
    Shape shape = shapes == null ? null : shapes[cut];
    return shape == null
        ? runKeep(kind, cuts, cut, runShape(column, row, cells, isCross, isSelf))
        : shape.steps;
  }

  /** The same for all cells of a side whose steps are the same. */
  private static int cutOf(CellGrid.Side side, int cell, int steps) {
    if (cell < steps || cell >= side.cells() - steps) {
      return Tile.SIDE + cell - (cell < steps ? 0 : Math.max(0, side.cells() - 2 * steps));
    }
    // With no branch, which the processor could only guess at.
    int spare = (cell & (Tile.SIDE - 1)) - steps;
    return steps + (spare & (spare | (Tile.SIDE - 1 - 2 * steps - spare)) >> 31);
  }

  private long[] runKeep(int kind, int cuts, int cut, long[] steps) {
    if (keptSteps < MAX_STEPS) {
      @Nullable Shape[] shapes = kept[kind];
      if (shapes == null) {
        shapes = new Shape[cuts * cuts];
        kept[kind] = shapes;
      }
      shapes[cut] = new Shape(steps);
      keptSteps += steps.length;
    }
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
    return numbers.at(columns.step(column, across), rows.step(row, up)) - numbers.at(column, row);
  }

  private static int first(CellGrid.Side side, int cell, int steps) {
    return -Math.min(steps, side.axis().wraps() ? (side.cells() - 1) / 2 : cell);
  }

  private static int last(CellGrid.Side side, int cell, int steps) {
    return Math.min(steps, side.axis().wraps() ? side.cells() / 2 : side.cells() - 1 - cell);
  }
}
