package org.ghostgrid.core.sort;

import java.util.Arrays;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.IndexSort;

/** One worker's means to sort a row by x and id, fill its cells, and copy it into the view. */
final class RowSorter {
  /** Past this many agents in one cell, insertion would take quadratic time. */
  private static final int CROWDED = 48;

  private final RowIndex index;
  private double[] xs = new double[0];
  private int[] cellOf = new int[0];

  /** Indices into the source, in their final order. */
  private int[] sorted = new int[0];

  RowSorter(RowIndex index) {
    this.index = index;
  }

  void sort(int slot, int[] order, Columns source, Columns view, Rect busy) {
    int start = index.rowStart[slot];
    int count = index.rowStart[slot + 1] - start;
    if (count == 0) {
      return;
    }
    if (xs.length < count) {
      xs = new double[count + count / 4];
      cellOf = new int[xs.length];
      sorted = new int[xs.length];
    }
    spanCells(slot, order, source.x, busy);
    int fullest = countCells(slot, count);
    int[] cellStart = index.cellStart;
    int firstCell = start + slot;
    // Each cell holds its end so far; filling it from the back leaves its start.
    for (int k = count - 1; k >= 0; k--) {
      int position = --cellStart[firstCell + cellOf[k]];
      view.x[position] = xs[k];
      sorted[position - start] = order[start + k];
    }
    if (fullest > CROWDED) {
      sortCrowdedCells(firstCell, start, count, source, view);
    }
    finishByInsertion(start, count, source.id, view.x);
    view.gatherAllButX(source, sorted, 0, start, count);
  }

  private void spanCells(int slot, int[] order, double[] sourceX, Rect busy) {
    int start = index.rowStart[slot];
    int count = index.rowStart[slot + 1] - start;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double x = sourceX[order[start + k]];
      xs[k] = x;
      least = x < least ? x : least;
      most = x > most ? x : most;
    }
    double left = Math.max(least, busy.x0());
    double width = Math.min(most, busy.x1()) - left;
    index.rowLeft[slot] = left;
    index.cellsPerUnit[slot] = width > 0 ? count / width : 0;
  }

  /** Leaves each cell's end in the index, and returns the most agents that one cell has. */
  private int countCells(int slot, int count) {
    int[] cellStart = index.cellStart;
    int firstCell = index.rowStart[slot] + slot;
    double left = index.rowLeft[slot];
    double cellsPerUnit = index.cellsPerUnit[slot];
    Arrays.fill(cellStart, firstCell, firstCell + count + 1, 0);
    for (int k = 0; k < count; k++) {
      int cell = RowIndex.cell(xs[k], left, cellsPerUnit, count - 1);
      cellOf[k] = cell;
      cellStart[firstCell + cell]++;
    }
    int end = index.rowStart[slot];
    int fullest = 0;
    for (int cell = firstCell; cell <= firstCell + count; cell++) {
      fullest = Math.max(fullest, cellStart[cell]);
      end += cellStart[cell];
      cellStart[cell] = end;
    }
    return fullest;
  }

  private void sortCrowdedCells(int firstCell, int start, int count, Columns source, Columns view) {
    for (int cell = firstCell; cell < firstCell + count; cell++) {
      int from = index.cellStart[cell] - start;
      int to = index.cellStart[cell + 1] - start;
      if (to - from > CROWDED) {
        IndexSort.sort(
            sorted,
            from,
            to,
            (a, b) ->
                source.x[a] == source.x[b]
                    ? Long.compare(source.id[a], source.id[b])
                    : Double.compare(source.x[a], source.x[b]));
        for (int k = from; k < to; k++) {
          view.x[start + k] = source.x[sorted[k]];
        }
      }
    }
  }

  private void finishByInsertion(int start, int count, long[] sourceId, double[] viewX) {
    int[] from = sorted;
    for (int k = 1; k < count; k++) {
      double x = viewX[start + k];
      if (viewX[start + k - 1] >= x) {
        int moving = from[k];
        int hole = k;
        while (hole > 0
            && (viewX[start + hole - 1] > x
                || (viewX[start + hole - 1] == x && sourceId[from[hole - 1]] > sourceId[moving]))) {
          viewX[start + hole] = viewX[start + hole - 1];
          from[hole] = from[hole - 1];
          hole--;
        }
        viewX[start + hole] = x;
        from[hole] = moving;
      }
    }
  }
}
