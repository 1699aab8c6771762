package org.ghostgrid.core.order;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.IntList;

/**
 * Tells, for one tile in one round, which turns can run and which are put off; see {@link
 * TileSchedule}.
 */
final class TileFilter {
  /** The tile along one axis, in squares from its start. */
  record Side(Footprints prints, double start, int squares, int firstInner, int lastInner) {
    Side(TileCuts cuts, int tile, Footprints prints) {
      this(
          prints,
          cuts.starts[tile],
          prints.over(cuts.lengths[tile]),
          cuts.firstInner(tile, prints),
          cuts.lastInner(tile, prints));
    }

    int rim() {
      return Math.max(firstInner, squares - 1 - lastInner);
    }

    /**
     * The first coordinate whose footprint is clear of a rim, with a square to spare for rounding.
     */
    double inward(int rim) {
      return coordinateOf((rim + 1) / prints.scale() + prints.half());
    }

    /** The same for the last. */
    double outward(int rim) {
      return Math.max(
          inward(rim), coordinateOf((squares - rim - 2) / prints.scale() - prints.half()));
    }

    private double coordinateOf(double units) {
      return prints.cells().axis().low() + (start + units) * prints.cells().size();
    }
  }

  private final Side across;
  private final Side up;
  private final SquareBits held;
  private final IntList putOff;

  /** All marks are within so many squares of the edge. */
  private int rim;

  /** A turn that begins here keeps clear of the rim. */
  private Rect middle = new Rect(0, 0, 0, 0);

  TileFilter(Side across, Side up, SquareBits held, IntList putOff) {
    this.across = across;
    this.up = up;
    this.held = held;
    this.putOff = putOff;
    held.clear(across.squares, up.squares);
    narrowTo(Math.max(across.rim(), up.rim()));
  }

  private void narrowTo(int squares) {
    rim = squares;
    middle = new Rect(across.inward(rim), up.inward(rim), across.outward(rim), up.outward(rim));
  }

  /** Keeps the turns that can run. Batches come in order. */
  void runFilter(TurnBatch batch) {
    int free = 0;
    for (int k = 0; k < batch.size; k++) {
      double x = batch.xs[k];
      double y = batch.ys[k];
      if (middle.contains(x, y) || isFree(x, y)) {
        batch.numbers[free] = batch.numbers[k];
        batch.xs[free] = x;
        batch.ys[free++] = y;
      } else {
        putOff.add(batch.numbers[k]);
      }
    }
    batch.size = free;
  }

  /** If a turn is not, its footprint is marked. */
  private boolean isFree(double atX, double atY) {
    double x = across.prints.past(across.start, atX);
    double y = up.prints.past(up.start, atY);
    int left = Math.max(0, across.prints.first(x));
    int right = Math.min(across.squares - 1, across.prints.last(x));
    int low = Math.max(0, up.prints.first(y));
    int high = Math.min(up.squares - 1, up.prints.last(y));
    boolean isNearEdge =
        ((left - across.firstInner)
                | (across.lastInner - right)
                | (low - up.firstInner)
                | (up.lastInner - high))
            < 0;
    if (!isNearEdge && !held.meets(left, right, low, high)) {
      return true;
    }
    held.mark(left, right, low, high);
    int depth =
        Math.min(Math.min(right + 1, across.squares - left), Math.min(high + 1, up.squares - low));
    if (depth > rim) {
      narrowTo(depth);
    }
    return false;
  }
}
