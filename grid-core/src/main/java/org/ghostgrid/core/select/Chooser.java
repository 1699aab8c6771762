package org.ghostgrid.core.select;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.decide.BlockScan;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.ChoicePlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Moment;

/** Finds the agents or cells that a stage chooses. All peers call it together. */
public final class Chooser {
  /** A worker drops its hopeless candidates once it has this many more than twice the count. */
  private static final int SLACK = 4096;

  private final AgentExecutor executor;
  private final Messenger messenger;

  public Chooser(AgentExecutor executor, Messenger messenger) {
    this.executor = executor;
    this.messenger = messenger;
  }

  /** Keeps the coming turns to the chosen. */
  public void choose(Moment moment) {
    for (ChoicePlan<?> choice : moment.stage().choices()) {
      SpeciesStore store = executor.store(choice.species());
      long count = countOf(choice, moment);
      store.openAll();
      Search[] searches =
          Stream.generate(() -> new Search(choice, store, moment, count))
              .limit(executor.workers().count())
              .toArray(Search[]::new);
      if (count > 0) {
        BlockScan.forBlocks(
            executor, store, BlockScan.GRAIN, (worker, from, to) -> searches[worker].run(from, to));
      }
      Candidates own = new Candidates();
      Stream.of(searches).forEach(search -> own.addAll(search.found));
      messenger
          .meter()
          .exchanging(
              () ->
                  own.keepHighest(
                      count, (row, combine) -> messenger.reduce(Topic.Kind.CHOICE, row, combine)));
      executor.keepTurnsTo(store, own.sortedUnits());
    }
  }

  private static long countOf(ChoicePlan<?> choice, Moment moment) {
    try {
      double count = choice.count().in(moment.census());
      if (!(count >= 0)) {
        throw new IllegalArgumentException("choose() needs a count of 0 or more, not " + count);
      }
      return (long) count;
    } catch (Throwable e) {
      throw ModelFault.of(e, "in step " + moment.step() + ", stage " + moment.stage().name());
    }
  }

  /** One worker's part. */
  private static final class Search {
    final Candidates found = new Candidates();
    private final double[] priorities = new double[BlockScan.SIZE];
    private final SpeciesStore store;
    private final BlockScan test;
    private final BlockScan priority;
    private final long step;
    private final long key;
    private final long count;

    /** Enough of those found have at least this key. */
    private long[] threshold = new long[2];

    Search(ChoicePlan<?> choice, SpeciesStore store, Moment moment, long count) {
      this.store = store;
      this.count = count;
      test = new BlockScan(store, choice.test(), Predicate.class);
      priority = new BlockScan(store, choice.priority(), ToDoubleFunction.class);
      step = moment.step();
      key = HashKeys.choices(moment.stageKey());
    }

    void run(int from, int to) {
      for (int block = from; block < to; block++) {
        if (BlockScan.begin(store, block, priorities)) {
          test.run(block, priorities, step);
          priority.run(block, priorities, step);
          runBlock(block);
        }
        if ((found.size() - SLACK) / 2 > count) {
          found.keepHighest(count, Candidates.Reduction.ALONE);
          threshold = found.lowestKey();
        }
      }
    }

    private void runBlock(int block) {
      for (int k = 0; k < BlockScan.SIZE; k++) {
        // Adding zero makes -0.0 tie with 0.0.
        long bits = Double.doubleToRawLongBits(priorities[k] + 0.0);
        long rank = bits ^ (bits >> 63 | Long.MIN_VALUE);
        if (!Double.isNaN(priorities[k]) && Long.compareUnsigned(rank, threshold[0]) >= 0) {
          long unit = Tile.unit(block, k);
          long hash = HashKeys.with(key, BlockScan.idOf(store, unit));
          if (rank != threshold[0] || Long.compareUnsigned(hash, threshold[1]) >= 0) {
            found.add(rank, hash, unit);
          }
        }
      }
    }
  }
}
