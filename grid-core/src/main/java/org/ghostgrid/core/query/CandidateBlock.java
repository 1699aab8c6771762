package org.ghostgrid.core.query;

import java.util.Arrays;
import org.ghostgrid.core.columns.Columns;

/** Candidates from several rows of a view, copied end to end for the viewers that share them. */
final class CandidateBlock {
  /** Stretches are copied in whole multiples of this, so that the processor guesses their ends. */
  private static final int PIECE = 16;

  private final boolean isSquare;

  // Each has spare places after the last candidate.
  private double[] xs = new double[64];
  private double[] ys = new double[64];
  private int[] indices = new int[64];

  /** Each squared distance less the least that is out of sight, so that its sign is the answer. */
  private double[] excess = new double[64];

  int size;

  // The stretch of the view that holds the viewers, if they are of the species that is seen.
  private int ownFrom;
  private int ownTo;
  private int ownShift;

  CandidateBlock(boolean isSquare) {
    this.isSquare = isSquare;
  }

  void clear() {
    size = 0;
    ownTo = 0;
  }

  void addStretch(Columns view, int from, int to, int viewer) {
    int count = to - from;
    reserve(count + PIECE);
    if (viewer >= from && viewer < to) {
      ownFrom = from;
      ownTo = to;
      ownShift = size - from;
    }
    int padded = Math.min((count + PIECE - 1) & -PIECE, view.x.length - from);
    System.arraycopy(view.x, from, xs, size, padded);
    System.arraycopy(view.y, from, ys, size, padded);
    for (int done = 0; done < count; done += PIECE) {
      number(indices, size + done, from + done);
    }
    size += count;
  }

  private static void number(int[] indices, int at, int first) {
    for (int k = 0; k < PIECE; k++) {
      indices[at + k] = first + k;
    }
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
    if (isSquare) {
      measureSquare(x, y, outOfSight);
    } else {
      measure(x, y, outOfSight);
    }
    excess[viewer == NeighbourQuery.NO_VIEWER ? size : viewer + ownShift] = 0;
    return select(found);
  }

  /** The JIT turns this loop into vector instructions. */
  private void measure(double x, double y, double outOfSight) {
    double[] allX = xs;
    double[] allY = ys;
    double[] all = excess;
    for (int k = 0, end = size; k < end; k++) {
      double dx = allX[k] - x;
      double dy = allY[k] - y;
      all[k] = dx * dx + dy * dy - outOfSight;
    }
  }

  private void measureSquare(double x, double y, double outOfSight) {
    double[] allX = xs;
    double[] allY = ys;
    double[] all = excess;
    for (int k = 0, end = size; k < end; k++) {
      double dx = allX[k] - x;
      double dy = allY[k] - y;
      all[k] = Math.max(dx * dx, dy * dy) - outOfSight;
    }
  }

  private int select(int[] found) {
    double[] all = excess;
    int[] allIndices = indices;
    long count = 0;
    for (int k = 0, end = size; k < end; k++) {
      // The length is a power of two, so the mask only spares a check of the index.
      found[(int) count & (found.length - 1)] = allIndices[k];
      count += Double.doubleToRawLongBits(all[k]) >>> 63;
    }
    return (int) count;
  }

  private void reserve(int more) {
    if (xs.length - size <= more) {
      int length = size + more + (size + more) / 2;
      xs = Arrays.copyOf(xs, length);
      ys = Arrays.copyOf(ys, length);
      indices = Arrays.copyOf(indices, length);
      excess = new double[length];
    }
  }
}
