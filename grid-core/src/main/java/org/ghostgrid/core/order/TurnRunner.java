package org.ghostgrid.core.order;

import java.util.List;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.decide.LoadSampler;
import org.ghostgrid.core.live.CurrentTurn;
import org.ghostgrid.core.live.FailedTurn;
import org.ghostgrid.core.live.LiveAgents;
import org.ghostgrid.core.live.LiveTable;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.math.HashKeys;
import org.jspecify.annotations.Nullable;

/**
 * Runs turns that are in order, and keeps the failure that is first in the stage's order. The turns
 * before that one cannot depend on it, so they still run, and one of them may fail too.
 */
final class TurnRunner {
  /**
   * For so many turns at a time, a tight loop overlaps the cache misses that they would take
   * singly.
   */
  private static final int BATCH = 64;

  /** Fewer turns than this have their agents in the cache anyway. */
  private static final int CACHED = Integer.getInteger("cached", 16_384);

  private final AgentExecutor executor;
  private final LiveWorld world;
  private final TurnList turns;
  private volatile @Nullable FailedTurn failed;

  /** Only so that the JIT keeps the loads. */
  @SuppressWarnings("unused")
  private long touched;

  TurnRunner(AgentExecutor executor, LiveWorld world, TurnList turns) {
    this.executor = executor;
    this.world = world;
    this.turns = turns;
  }

  /** Each entry has a turn's number in its low half. */
  void run(int worker, long[] entries, int from, int to) {
    int end = to;
    FailedTurn known = failed;
    while (known != null
        && end > from
        && Long.compareUnsigned(turns.orderOf((int) entries[end - 1]), known.order()) > 0) {
      end--;
    }
    int last = end;
    try {
      world.work(worker, turn -> runBatches(turn, entries, from, last));
    } catch (FailedTurn e) {
      note(e);
    }
  }

  private synchronized void note(FailedTurn one) {
    FailedTurn known = failed;
    failed = known == null || Long.compareUnsigned(one.order(), known.order()) < 0 ? one : known;
  }

  void throwIfFailed() {
    FailedTurn first = failed;
    if (first != null) {
      throw first;
    }
  }

  private void runBatches(CurrentTurn turn, long[] entries, int from, int to) {
    // Turns that every peer runs whole say nothing of where to cut the world.
    LoadSampler sampler = world.turns.isBounded() ? executor.sampler() : null;
    for (int first = from, end = from; first < to; first = end) {
      end += Math.min(BATCH, to - first);
      if (turns.size() > CACHED) {
        runTouches(entries, first, end);
      }
      if (sampler == null) {
        runTurns(turn, entries, first, end);
      } else {
        runSampled(sampler, turn, entries, first, end);
      }
    }
  }

  private void runTouches(long[] entries, int from, int to) {
    long sum = 0;
    for (int k = from; k < to; k++) {
      TurnList.Range range = turns.rangeOf((int) entries[k]);
      long member = range.memberOf((int) entries[k]);
      sum += range.table instanceof LiveAgents agents ? agents.touch(member) : 0;
    }
    for (LiveTable table : world.hasPlaces ? world.tables() : List.<LiveTable>of()) {
      for (int k = from; k < to; k++) {
        TurnList.Range range = turns.rangeOf((int) entries[k]);
        sum += table.touchAt(range.x((int) entries[k]), range.y((int) entries[k]));
      }
    }
    touched = sum;
  }

  private void runTurns(CurrentTurn turn, long[] entries, int from, int to) {
    for (int k = from; k < to; k++) {
      TurnList.Range range = turns.rangeOf((int) entries[k]);
      range.rule.give(turn, range.memberOf((int) entries[k]));
    }
  }

  private void runSampled(LoadSampler sampler, CurrentTurn turn, long[] entries, int from, int to) {
    for (int k = from; k < to; k++) {
      int at = k;
      int number = (int) entries[k];
      TurnList.Range range = turns.rangeOf(number);
      if (number < range.firstGhost && Math.floorMod(HashKeys.mix(number), sampler.stride()) == 0) {
        sampler.takeTurn(
            () -> runTurns(turn, entries, at, at + 1), range.x(number), range.y(number));
      } else {
        runTurns(turn, entries, k, k + 1);
      }
    }
  }
}
