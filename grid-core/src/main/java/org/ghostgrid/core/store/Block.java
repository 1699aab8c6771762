package org.ghostgrid.core.store;

import java.util.Arrays;

/** Candidates from several rows of a view, copied end to end for the viewers that share them. */
final class Block {
  // Each has a spare place after the last candidate.
  double[] x = new double[64];
  double[] y = new double[64];
  Object[] state = new Object[64];
  int[] index = new int[64];
  int size;

  // The stretch of the view that holds the viewers, if they are of the species that is seen.
  private int ownFrom;
  private int ownTo;
  private int ownShift;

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
    System.arraycopy(view.x, from, x, size, count);
    System.arraycopy(view.y, from, y, size, count);
    System.arraycopy(view.state, from, state, size, count);
    for (int k = 0; k < count; k++) {
      index[size + k] = from + k;
    }
    size += count;
  }

  void add(int inView, double atX, double atY, Object itsState) {
    reserve(1);
    index[size] = inView;
    x[size] = atX;
    y[size] = atY;
    state[size++] = itsState;
  }

  /** Whether {@link #positionOf} knows a viewer. */
  boolean canHide(int viewer) {
    return viewer == Lookout.NO_VIEWER || (viewer >= ownFrom && viewer < ownTo);
  }

  /** Where the viewer itself is; for one of another species, the spare place. */
  int positionOf(int viewer) {
    return viewer == Lookout.NO_VIEWER ? size : viewer + ownShift;
  }

  private void reserve(int more) {
    if (x.length - size <= more) {
      int length = size + more + (size + more) / 2;
      x = Arrays.copyOf(x, length);
      y = Arrays.copyOf(y, length);
      state = Arrays.copyOf(state, length);
      index = Arrays.copyOf(index, length);
    }
  }
}
