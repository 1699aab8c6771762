package org.ghostgrid.core.order;

import java.util.stream.Stream;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.decide.LoadSampler;
import org.ghostgrid.core.live.CurrentTurn;
import org.ghostgrid.core.live.FailedTurn;
import org.ghostgrid.core.live.LiveCells;
import org.ghostgrid.core.live.LivePool;
import org.ghostgrid.core.live.LiveTable;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.math.HashKeys;
import org.jspecify.annotations.Nullable;

/**
 * Runs turns that are in order, and keeps the failure that is first in the stage's order. The turns
 * before that one cannot depend on it, so they still run, and one of them may fail too.
 */
final class TurnRunner {

  /** Fewer turns than this have their agents in the cache anyway. */
  private static final int CACHED = 16_384;

  private final AgentExecutor executor;
  private final LiveWorld world;
  private final TurnList turns;
  private volatile @Nullable FailedTurn failed;

  private final TurnBatch[] batches;

  TurnRunner(AgentExecutor executor, LiveWorld world, TurnList turns) {
    this.executor = executor;
    this.world = world;
    this.turns = turns;
    batches =
        Stream.generate(TurnBatch::new).limit(world.workers.count()).toArray(TurnBatch[]::new);
  }

  /** Each entry has a turn's number in its low half. The filter may put some off. */
  void run(int worker, long[] entries, int count, @Nullable TileFilter filter) {
    int end = count;
    FailedTurn known = failed;
    while (known != null
        && end > 0
        && Long.compareUnsigned(turns.orderOf((int) entries[end - 1]), known.order()) > 0) {
      end--;
    }
    int last = end;
    try {
      world.work(worker, turn -> runBatches(turn, batches[worker], entries, last, filter));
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

  private void runBatches(
      CurrentTurn turn, TurnBatch batch, long[] entries, int count, @Nullable TileFilter filter) {
    // Turns that every peer runs whole say nothing of where to cut the world.
    LoadSampler sampler = world.turns.isBounded() ? executor.sampler() : null;
    for (int first = 0, end = 0; first < count; first = end) {
      end += Math.min(TurnBatch.SIZE, count - first);
      batch.load(entries, first, end);
      prepare(batch, filter, turn.searches >= first / 2);
      if (sampler != null) {
        runSampled(sampler, turn, batch);
      } else if (turns.ranges.length == 1) {
        turns.ranges[0].rule.give(turn, batch.members, 0, batch.size);
      } else {
        runMixed(turn, batch);
      }
    }
  }

  /** Where few turns search, it does not pay to load the lists of agents for all. */
  private void prepare(TurnBatch batch, @Nullable TileFilter filter, boolean mostSearch) {
    boolean touches = turns.size() > CACHED;
    if (filter != null || (touches && world.hasPlaces)) {
      batch.runLocate(turns);
    }
    if (filter != null) {
      filter.runFilter(batch);
    }
    batch.runMembers(turns, touches);
    LivePool foreseen = world.foreseen();
    if (touches && foreseen != null) {
      batch.runDraws(turns, foreseen);
    }
    for (LiveTable table : world.tables()) {
      if (touches && world.hasPlaces && (mostSearch || table instanceof LiveCells)) {
        batch.touchPlaces(table);
      }
    }
  }

  private void runMixed(CurrentTurn turn, TurnBatch batch) {
    for (int k = 0; k < batch.size; k++) {
      turns.rangeOf(batch.numbers[k]).rule.give(turn, batch.members[k]);
    }
  }

  private void runSampled(LoadSampler sampler, CurrentTurn turn, TurnBatch batch) {
    for (int k = 0; k < batch.size; k++) {
      int number = batch.numbers[k];
      long member = batch.members[k];
      TurnList.Range range = turns.rangeOf(number);
      if (number < range.firstGhost && Math.floorMod(HashKeys.mix(number), sampler.stride()) == 0) {
        sampler.takeTurn(() -> range.rule.give(turn, member), range.x(number), range.y(number));
      } else {
        range.rule.give(turn, member);
      }
    }
  }
}
