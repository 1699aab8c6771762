package org.ghostgrid.core.order;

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
  }

  private final Side across;
  private final Side up;
  private final SquareBits held;
  private final IntList putOff;

  TileFilter(Side across, Side up, SquareBits held, IntList putOff) {
    this.across = across;
    this.up = up;
    this.held = held;
    this.putOff = putOff;
    held.clear(across.squares, up.squares);
  }

  /**
   * Takes entries in order, moves those that can run to the front, and returns how many they are.
   */
  int runFilter(TurnList turns, long[] entries, int count) {
    int free = 0;
    for (int k = 0; k < count; k++) {
      int number = (int) entries[k];
      TurnList.Range range = turns.rangeOf(number);
      double x = across.prints.past(across.start, range.x(number));
      double y = up.prints.past(up.start, range.y(number));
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
      if (isNearEdge || held.meets(left, right, low, high)) {
        held.mark(left, right, low, high);
        putOff.add(number);
      } else {
        entries[free++] = entries[k];
      }
    }
    return free;
  }
}
