package org.ghostgrid.core.query;

import java.util.Arrays;
import org.ghostgrid.core.store.Columns;

/** Candidates from several rows of a view, copied end to end for the viewers that share them. */
final class CandidateBlock {
  // Each has a spare place after the last candidate.
  private double[] xs = new double[64];
  private double[] ys = new double[64];
  private int[] indices = new int[64];
  int size;

  // The stretch of the view that holds the viewers, if they are of the species that is seen.
  private int ownFrom;
  private int ownTo;
  private int ownShift;

  /**
   * 1 if an offset's square is below the double with the given bits, and else 0.
   *
   * <p>Doubles of one sign are in the order of their bits, so the sign of the difference stands in
   * for a branch, which the processor could only guess at.
   */
  static int isWithin(double dx, double dy, long limit) {
    return (int) ((Double.doubleToRawLongBits(dx * dx + dy * dy) - limit) >>> 63);
  }

  void clear() {
    size = 0;
    ownTo = 0;
  }

  void addStretch(Columns view, int from, int to, int viewer) {
    int count = to - from;
    reserve(count);
    if (viewer >= from && viewer < to) {
      ownFrom = from;
      ownTo = to;
      ownShift = size - from;
    }
    System.arraycopy(view.x, from, xs, size, count);
    System.arraycopy(view.y, from, ys, size, count);
    for (int k = 0; k < count; k++) {
      indices[size + k] = from + k;
    }
    size += count;
  }

  /** Whether {@link #filter} can leave a viewer out. */
  boolean canHide(int viewer) {
    return viewer == NeighbourQuery.NO_VIEWER || (viewer >= ownFrom && viewer < ownTo);
  }

  /**
   * Lists the indices in the view of those in sight, and returns how many they are. It is one loop
   * for all rows, since the processor guesses wrong at the end of each.
   */
  int filter(double x, double y, int viewer, double outOfSight, int[] found) {
    double[] allX = xs;
    double[] allY = ys;
    int[] allIndices = indices;
    long limit = Double.doubleToRawLongBits(outOfSight);
    int own = viewer == NeighbourQuery.NO_VIEWER ? size : viewer + ownShift;
    allX[own] = Double.POSITIVE_INFINITY;
    int count = 0;
    for (int k = 0, end = size; k < end; k++) {
      found[count] = allIndices[k];
      count += isWithin(allX[k] - x, allY[k] - y, limit);
    }
    allX[own] = x;
    return count;
  }

  private void reserve(int more) {
    if (xs.length - size <= more) {
      int length = size + more + (size + more) / 2;
      xs = Arrays.copyOf(xs, length);
      ys = Arrays.copyOf(ys, length);
      indices = Arrays.copyOf(indices, length);
    }
  }
}
