package org.ghostgrid.core.start;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import org.ghostgrid.core.math.KeyedPermutation;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.work.IntList;

/**
 * Puts agents at the centres of distinct cells. The open cells are numbered row by row, and agent k
 * gets the k-th in a seeded order of them; so a peer needs to look only at its own.
 */
public final class CellPlacing implements Population.Placing {
  /** Where a shape, obstacles or other agents confine them, each cell is tested. */
  public static final long MAX_TESTED_CELLS = 1L << 28;

  private static final int MAX_ROWS = 1 << 24;

  private final CellGrid.Side columns;
  private final CellGrid.Side rows;

  // By run of open cells along a row.
  private final IntList rowOf = new IntList();
  private final IntList firstColumn = new IntList();

  /** How many open cells the runs before each have; one more for all. */
  private final LongArrayList before = LongArrayList.from(0);

  /** The cells of a grid that other agents have. */
  public static final class Taken {
    private final CellGrid grid;
    private final LongHashSet numbers = new LongHashSet();

    public Taken(CellGrid grid) {
      this.grid = grid;
    }

    /** Takes the cell with a point, and returns whether it was free. */
    public boolean add(double x, double y) {
      return numbers.add(numberOf(grid.columns().cellOf(x), grid.rows().cellOf(y)));
    }

    private long numberOf(int column, int row) {
      return (long) row * grid.columns().cells() + column;
    }
  }

  public CellPlacing(CellGrid grid, Population population, Space space) {
    this(new Taken(grid), population, space);
  }

  /** Throws {@link IllegalArgumentException}, with a message for the user, past the limits. */
  public CellPlacing(Taken taken, Population population, Space space) {
    columns = taken.grid.columns();
    rows = taken.grid.rows();
    Rect region = population.region();
    Shape within = population.within();
    int from = firstFrom(columns, region.x0());
    int to = firstFrom(columns, region.x1());
    int firstRow = firstFrom(rows, region.y0());
    int endRow = firstFrom(rows, region.y1());
    boolean isPlain = within == null && space.obstacles() == null && taken.numbers.isEmpty();
    if (endRow - firstRow > MAX_ROWS
        || (!isPlain && (long) (endRow - firstRow) * (to - from) > MAX_TESTED_CELLS)) {
      throw new IllegalArgumentException(
          "agents can start one to a cell on at most 16 million rows, and among shapes or given"
              + " agents on at most 268 million cells");
    }
    for (int row = firstRow; row < endRow; row++) {
      double y = rows.centre(row);
      int start = from;
      for (int column = from; !isPlain && column < to; column++) {
        double x = columns.centre(column);
        if (taken.numbers.contains(taken.numberOf(column, row))
            || !space.isClear(x, y, 0, 0)
            || (within != null && !within.covers(x, y))) {
          addRun(row, start, column);
          start = column + 1;
        }
      }
      addRun(row, start, to);
    }
  }

  /** The first cell whose centre is not below a coordinate. */
  private static int firstFrom(CellGrid.Side side, double coordinate) {
    int cell = side.cellOf(coordinate);
    return side.centre(cell) < coordinate ? cell + 1 : cell;
  }

  private void addRun(int row, int from, int to) {
    if (from < to) {
      before.add(cells() + to - from);
      rowOf.add(row);
      firstColumn.add(from);
    }
  }

  /** How many cells are open. */
  public long cells() {
    return before.get(before.size() - 1);
  }

  @Override
  public boolean hasRoom() {
    return cells() > 0;
  }

  @Override
  public void scatter(Rect area, long key, long count, PopulationScatter.Sink sink) {
    KeyedPermutation order = new KeyedPermutation(key, cells());
    int from = firstFrom(columns, area.x0());
    int to = firstFrom(columns, area.x1());
    int firstRow = firstFrom(rows, area.y0());
    int endRow = firstFrom(rows, area.y1());
    if (count < (long) (to - from) * (endRow - firstRow) / 4) {
      goByAgents(order, area, count, sink);
      return;
    }
    for (int run = 0; run < rowOf.size(); run++) {
      int row = rowOf.get(run);
      long offset = before.get(run) - firstColumn.get(run);
      long end = row < firstRow || row >= endRow ? 0 : Math.min(to, before.get(run + 1) - offset);
      for (int column = Math.max(from, firstColumn.get(run)); column < end; column++) {
        long agent = order.invert(offset + column);
        if (agent < count) {
          sink.accept(agent, columns.centre(column), rows.centre(row));
        }
      }
    }
  }

  /** Where they are sparse, even all agents are fewer than a peer's own cells. */
  private void goByAgents(
      KeyedPermutation order, Rect area, long count, PopulationScatter.Sink sink) {
    for (long agent = 0; agent < count; agent++) {
      long cell = order.apply(agent);
      int found = Arrays.binarySearch(before.buffer, 0, before.size(), cell);
      int run = found < 0 ? ~found - 1 : found;
      double x = columns.centre(firstColumn.get(run) + (int) (cell - before.get(run)));
      double y = rows.centre(rowOf.get(run));
      if (area.contains(x, y)) {
        sink.accept(agent, x, y);
      }
    }
  }
}
