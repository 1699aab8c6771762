package org.ghostgrid.core.live;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.space.Axis;

/**
 * Finds the agents of one table by place. Each search lists rows in the turn, and returns where
 * they start.
 */
public final class AgentSearch {
  private static final GridIndex[] NO_INDEXES = {};

  /** An index serves radii up to 2 to this power from its own level. */
  private static final int LEVELS_SERVED = 1;

  /** Squares this many levels below a page hold nobody as a rule, so finer ones gain nothing. */
  private static final int USEFUL_LEVELS = 12;

  private final LiveAgents table;
  private final LiveWorld world;
  private final Columns live;
  private final Axis horizontal;
  private final Axis vertical;
  private final Axis inDepth;
  private final double unitsPerLength;

  /** Those that searches have needed so far, in any step. They are built anew for each stage. */
  private final List<GridIndex> known = new ArrayList<>();

  /** Those that are up to date. */
  GridIndex[] indexes = NO_INDEXES;

  AgentSearch(LiveAgents table) {
    this.table = table;
    world = table.world;
    live = table.live;
    horizontal = world.space.horizontal();
    vertical = world.space.vertical();
    inDepth = world.space.inDepth();
    // By the shorter side, or a search would cross thousands of squares where cells are oblong.
    unitsPerLength =
        Math.max(
            world.reach.cells().columns().cellsPerUnit(),
            world.reach.cells().rows().cellsPerUnit());
  }

  /** Builds the indexes, for the present pages. */
  void open() {
    known.forEach(index -> index.build(world.pages(), table::isPresent, world.workers));
    indexes = known.toArray(NO_INDEXES);
  }

  void close() {
    indexes = NO_INDEXES;
  }

  private GridIndex indexAt(int level, int tolerance) {
    for (GridIndex index : indexes) {
      if (Math.abs(index.wanted - level) <= tolerance) {
        return index;
      }
    }
    grow(level, tolerance);
    return indexAt(level, tolerance);
  }

  private void grow(int level, int tolerance) {
    world.exclusively(
        () -> {
          if (known.stream().noneMatch(index -> Math.abs(index.wanted - level) <= tolerance)) {
            GridIndex index = new GridIndex(live, level, world.pages());
            index.build(world.pages(), table::isPresent, null);
            known.add(index);
            indexes = known.toArray(NO_INDEXES);
          }
        });
  }

  /** One whose squares are about as wide as a radius. */
  private GridIndex indexFor(double radius) {
    int page = world.pages().level();
    int level = Math.getExponent(1.4 * radius * unitsPerLength);
    return indexAt(Math.min(page, Math.max(page - USEFUL_LEVELS, level)), LEVELS_SERVED);
  }

  /**
   * Those within a radius of a point, or with {@code isSquare} along each axis, but for one row.
   */
  public int near(
      CurrentTurn turn, double x, double y, double z, double radius, boolean isSquare, int self) {
    if (!(radius >= 0)) {
      throw new IllegalArgumentException("a radius must not be negative, but is " + radius);
    }
    turn.checkSquare(x, y, z, radius, "this radius");
    turn.searches++;
    int start = turn.beginGroup();
    searchAround(turn, x, y, z, radius, isSquare, self);
    return start;
  }

  private void searchAround(
      CurrentTurn turn, double x, double y, double z, double radius, boolean isSquare, int self) {
    double reach = world.space.reach(radius);
    GridIndex index = indexFor(reach);
    boolean isPlain =
        !live.deep
            && !isSquare
            && !horizontal.crossesSeam(x - reach, x + reach)
            && !vertical.crossesSeam(y - reach, y + reach);
    int firstColumn =
        spansAll(horizontal, reach) ? 0 : index.columnOf(horizontal.confine(x - reach));
    int firstRow = spansAll(vertical, reach) ? 0 : index.rowOf(vertical.confine(y - reach));
    int columns =
        countOf(
            horizontal,
            x,
            reach,
            index.columnOf(horizontal.confine(x + reach)) - firstColumn,
            index.columns);
    int rows =
        countOf(
            vertical, y, reach, index.rowOf(vertical.confine(y + reach)) - firstRow, index.rows);
    int[] found = turn.found;
    int used = turn.used;
    double limit = radius * radius;
    for (int up = 0, row = firstRow; up < rows; up++, row = row + 1 == index.rows ? 0 : row + 1) {
      for (int across = 0, column = firstColumn;
          across < columns;
          across++, column = column + 1 == index.columns ? 0 : column + 1) {
        int code = index.codeOf(column, row);
        for (int agent = index.first(column, row);
            agent != GridIndex.NONE;
            agent = index.next(agent)) {
          double dx = live.x[agent] - x;
          double dy = live.y[agent] - y;
          double squared = isPlain ? dx * dx + dy * dy : squared(agent, x, y, z, isSquare);
          if (used == found.length) {
            turn.used = used;
            found = turn.room(1);
          }
          found[used] = agent;
          // With no branch, which the processor could only guess at.
          long misses = Integer.toUnsignedLong(index.code(agent) ^ code) | (agent == self ? 1 : 0);
          used +=
              (int) (~(Double.doubleToRawLongBits(limit - squared) | -misses) >>> (Long.SIZE - 1));
        }
      }
    }
    turn.used = used;
  }

  private double squared(int agent, double x, double y, double z, boolean isSquare) {
    double dx = horizontal.offset(x, live.x[agent]);
    double dy = vertical.offset(y, live.y[agent]);
    double dz = inDepth.offset(z, live.zAt(agent));
    return isSquare ? Math.max(Math.max(dx * dx, dy * dy), dz * dz) : dx * dx + dy * dy + dz * dz;
  }

  private static boolean spansAll(Axis axis, double reach) {
    return axis.wraps() && 2 * reach >= axis.length();
  }

  /** How many of all squares a search goes through, given the steps from its first to its last. */
  private static int countOf(Axis axis, double at, double reach, int steps, int all) {
    if (spansAll(axis, reach)) {
      return all;
    }
    return axis.crossesSeam(at - reach, at + reach) ? Math.min(all, steps + all + 1) : steps + 1;
  }

  /** Those in the model's cell at a point, but for one row. */
  public int here(CurrentTurn turn, double x, double y, int self) {
    ReachInCells cells = world.cellReach;
    return inCell(turn, cells, cells.columns.cellOf(x), cells.rows.cellOf(y), self);
  }

  /** Those in a cell of any grid. */
  int inCell(CurrentTurn turn, ReachInCells cells, int column, int row, int self) {
    cells.checkSpansCells(world.reach);
    turn.checkCells(cells, column, row, 0, "here()");
    turn.searches++;
    int start = turn.beginGroup();
    GridIndex index = cells == world.cellReach ? indexAt(0, 0) : null;
    if (index == null || index.level != 0) {
      searchCell(turn, cells, column, row, self);
      return start;
    }
    int code = index.codeOf(column, row);
    for (int agent = index.first(column, row); agent != GridIndex.NONE; agent = index.next(agent)) {
      turn.room(1)[turn.used] = agent;
      turn.used += index.code(agent) == code && agent != self ? 1 : 0;
    }
    return start;
  }

  private void searchCell(CurrentTurn turn, ReachInCells cells, int column, int row, int self) {
    GridIndex index =
        cells == world.cellReach
            ? indexAt(0, 0)
            : indexFor(Math.max(cells.columns.size(), cells.rows.size()) / 2);
    double slack = world.space.reach(0);
    int lastRow = index.rowOf(cells.rows.edge(row + 1) + slack);
    int lastColumn = index.columnOf(cells.columns.edge(column + 1) + slack);
    int firstColumn =
        index.columnOf(Math.max(horizontal.low(), cells.columns.edge(column) - slack));
    for (int up = index.rowOf(Math.max(vertical.low(), cells.rows.edge(row) - slack));
        up <= lastRow;
        up++) {
      for (int across = firstColumn; across <= lastColumn; across++) {
        for (int agent = index.first(across, up);
            agent != GridIndex.NONE;
            agent = index.next(agent)) {
          if (index.code(agent) == index.codeOf(across, up)
              && agent != self
              && cells.columns.cellOf(live.x[agent]) == column
              && cells.rows.cellOf(live.y[agent]) == row) {
            turn.room(1)[turn.used++] = agent;
          }
        }
      }
    }
  }

  /**
   * Puts some rows in the order of a seeded hash of their ids, so that the index's history cannot
   * show.
   */
  public void runSort(CurrentTurn turn, int[] rows, int start, int count) {
    if (turn.sorting.length < count) {
      turn.sorting = new long[2 * count];
    }
    long[] entries = turn.sorting;
    long key = world.groupKey;
    for (int k = 0; k < count; k++) {
      entries[k] =
          HashKeys.mix(key + live.id[rows[start + k]]) >>> 33 << Integer.SIZE | rows[start + k];
    }
    long[] sorted =
        turn.sorter.sort(
            entries,
            0,
            count,
            (a, b) ->
                Long.compareUnsigned(
                    HashKeys.mix(key + live.id[a]), HashKeys.mix(key + live.id[b])));
    for (int k = 0; k < count; k++) {
      rows[start + k] = (int) sorted[k];
    }
  }

  /** See {@link LiveAgents#touch}. */
  long touch(int agent) {
    long sum = 0;
    for (GridIndex index : indexes) {
      sum += index.next(agent);
    }
    return sum;
  }
}
