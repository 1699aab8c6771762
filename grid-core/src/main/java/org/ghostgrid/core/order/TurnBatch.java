package org.ghostgrid.core.order;

import org.ghostgrid.core.live.LiveAgents;
import org.ghostgrid.core.live.LivePool;
import org.ghostgrid.core.live.LiveTable;

/**
 * The next few turns of one worker. Tight loops over them overlap the cache misses that the turns
 * would take singly.
 */
final class TurnBatch {
  static final int SIZE = 128;

  final int[] numbers = new int[SIZE];
  final long[] members = new long[SIZE];

  // Where the turns begin, after runLocate.
  final double[] xs = new double[SIZE];
  final double[] ys = new double[SIZE];

  int size;

  private final long[] ids = new long[SIZE];

  /** Only so that the JIT keeps the loads. */
  @SuppressWarnings("unused")
  private long touched;

  /** Each entry has a turn's number in its low half. */
  void load(long[] entries, int from, int to) {
    size = to - from;
    for (int k = 0; k < size; k++) {
      numbers[k] = (int) entries[from + k];
    }
  }

  void runLocate(TurnList turns) {
    for (int k = 0; k < size; k++) {
      TurnList.Range range = turns.rangeOf(numbers[k]);
      xs[k] = range.x(numbers[k]);
      ys[k] = range.y(numbers[k]);
    }
  }

  /** Finds the members, and may load what their turns read first. */
  void runMembers(TurnList turns, boolean touches) {
    long sum = 0;
    for (int k = 0; k < size; k++) {
      TurnList.Range range = turns.rangeOf(numbers[k]);
      members[k] = range.memberOf(numbers[k]);
      sum += touches && range.table instanceof LiveAgents agents ? agents.touch(members[k]) : 0;
    }
    touched = sum;
  }

  void runDraws(TurnList turns, LivePool pool) {
    for (int k = 0; k < size; k++) {
      ids[k] = turns.rangeOf(numbers[k]).idOf(numbers[k]);
    }
    touched = pool.runTouches(ids, size);
  }

  /** Loads what a table has where the turns begin. */
  void touchPlaces(LiveTable table) {
    touched = table.runTouches(xs, ys, size);
  }
}
