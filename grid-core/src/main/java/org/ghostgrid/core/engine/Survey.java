package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Leavings;

/**
 * Counts and sums one peer's agents, for the {@link Ledger}.
 *
 * <pre>step (varint) | a count per species (varint) | an exact sum per slot | the peer's stats
 * </pre>
 */
final class Survey {
  static final RecordCodec STATS = RecordCodec.of(PeerStats.class);

  private static final int GRAIN = 4096;

  private final Crew crew;
  private final Meter meter;
  private final int self;

  Survey(Crew crew, Meter meter, int self) {
    this.crew = crew;
    this.meter = meter;
    this.self = self;
  }

  void write(Output out, long step) {
    out.writeVarLong(step, true);
    long agents = 0;
    long ghosts = 0;
    for (SpeciesStore store : crew.stores()) {
      long count = countAndSum(store, step);
      out.writeVarLong(count, true);
      agents += count;
      ghosts += store.ghostCount();
    }
    List<Leavings> workers = crew.leavings();
    for (Sum sum : crew.plan().sums()) {
      ExactSum total = workers.get(0).sums().get(sum.slot());
      workers.stream().skip(1).forEach(other -> total.drain(other.sums().get(sum.slot())));
      total.drainTo(out);
    }
    STATS.write(out, meter.lap(self, agents, ghosts));
  }

  private long countAndSum(SpeciesStore store, long step) {
    LongAdder count = new LongAdder();
    crew.workers()
        .forChunks(
            store.live().size,
            GRAIN,
            (worker, from, to) -> {
              count.add(countOwned(store.live().tag, from, to));
              for (Sum sum : crew.plan().sums()) {
                if (sum instanceof Sum.OverSpecies over
                    && over.species().index() == store.species().index()) {
                  add(
                      over,
                      store.live(),
                      from,
                      to,
                      crew.leavings().get(worker).sums().get(sum.slot()),
                      step);
                }
              }
            });
    return count.sum();
  }

  private static int countOwned(int[] tags, int from, int to) {
    int count = 0;
    for (int agent = from; agent < to; agent++) {
      count += Tags.isOwned(tags[agent]) ? 1 : 0;
    }
    return count;
  }

  private static void add(
      Sum.OverSpecies sum, Columns live, int from, int to, ExactSum total, long step) {
    ToDoubleFunction<Record> value = sum.value();
    int agent = from;
    try {
      for (; agent < to; agent++) {
        if (Tags.isOwned(live.tag[agent])) {
          total.add(value.applyAsDouble(live.stateAt(agent)));
        }
      }
    } catch (Throwable e) {
      throw ModelFault.of(
          e, "in step " + step + ", observing " + sum.species().name() + " " + live.id[agent]);
    }
  }
}
