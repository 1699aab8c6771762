package org.ghostgrid.core.sort;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.CountingSort;
import org.ghostgrid.core.work.Workers;

/**
 * Lists own agents square by square, with a few dozen in each square and no order within it. That
 * is enough for the cache, and takes one counting sort.
 */
public final class RoughSorter {
  private static final int AGENTS_PER_SQUARE = 64;

  private final Workers workers;
  private int[] squareOf = new int[0];
  private int[] order = new int[0];

  public RoughSorter(Workers workers) {
    this.workers = workers;
  }

  /**
   * Fills the target with the source's own agents.
   *
   * @param busy where nearly all of them are
   */
  public void sort(Columns source, Columns target, Rect busy) {
    if (order.length < source.size) {
      squareOf = new int[source.id.length];
      order = new int[source.id.length];
    }
    int squares = Math.max(1, source.size / AGENTS_PER_SQUARE);
    int columns =
        Math.max(1, (int) Math.min(squares, Math.sqrt(squares * busy.width() / busy.height())));
    int rows = squares / columns;
    int[] start = new int[columns * rows + 1];
    CountingSort.deal(
        workers,
        source.size,
        columns * rows,
        (worker, from, to) -> runSquares(source, busy, columns, rows, from, to),
        squareOf,
        order,
        start);
    target.resize(start[columns * rows]);
    workers.forChunks(
        target.size,
        4096,
        (worker, from, to) -> target.gather(source, order, from, from, to - from));
  }

  private void runSquares(Columns source, Rect busy, int columns, int rows, int from, int to) {
    double across = columns / busy.width();
    double up = rows / busy.height();
    for (int agent = from; agent < to; agent++) {
      int column =
          Math.max(0, Math.min(columns - 1, (int) ((source.x[agent] - busy.x0()) * across)));
      int row = Math.max(0, Math.min(rows - 1, (int) ((source.y[agent] - busy.y0()) * up)));
      // With no branch: all bits are set in the bucket for nowhere.
      squareOf[agent] = (row * columns + column) | (Tags.countOwned(source.tag[agent]) - 1);
    }
  }
}
