package org.ghostgrid.core.observe;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.math.ExactValue;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.TransitTracker;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * One peer's part of the census: its agents, and what it did since its last part.
 *
 * @param counts by species
 * @param sums by slot
 */
public record PeerCensus(List<Long> counts, List<ExactValue> sums, PeerStats stats) {

  /**
   * Counts and sums this peer's agents.
   *
   * @param endsStep if not, what it has spent is left for the part that does
   */
  public static PeerCensus take(PeerContext context, long step, boolean endsStep) {
    AgentExecutor executor = context.executor();
    TransitTracker transit = context.clock().transit();
    List<Long> counts = new ArrayList<>();
    long agents = 0;
    long ghosts = 0;
    for (SpeciesStore store : executor.stores()) {
      executor.sum(store, step);
      long count = store.countOwned();
      if (!(store.species() instanceof LayerPlan)) {
        counts.add(count + transit.countInTransit(store.species().index()));
        agents += count;
        ghosts += Math.max(store.ghosts().count(), store.marginGhosts);
      }
    }
    List<ExactValue> sums = new ArrayList<>();
    for (Sum sum : executor.plan().sums()) {
      sums.add(
          executor.outputs().stream()
              .map(worker -> worker.sum(sum.slot()).take())
              .reduce(transit.sumInTransit(sum.slot()), ExactValue::plus));
    }
    Counters spent =
        endsStep
            ? context.meter().lap().with(Counter.MAX_STEP_SPREAD, context.clock().maxSpread())
            : Counters.ZERO;
    return new PeerCensus(counts, sums, new PeerStats(context.self(), step, agents, ghosts, spent));
  }

  /** The part of a peer whose counts and sums are within another's. */
  static PeerCensus summedElsewhere(PeerStats stats) {
    return new PeerCensus(List.of(), List.of(), stats);
  }

  boolean hasTotals() {
    return !counts.isEmpty() || !sums.isEmpty();
  }

  /** With the counts and sums of another added. */
  PeerCensus plus(PeerCensus other) {
    return new PeerCensus(
        IntStream.range(0, counts.size())
            .mapToObj(k -> counts.get(k) + other.counts.get(k))
            .toList(),
        IntStream.range(0, sums.size()).mapToObj(k -> sums.get(k).plus(other.sums.get(k))).toList(),
        stats);
  }

  public void write(Output out) {
    counts.forEach(count -> out.writeVarLong(count, false));
    sums.forEach(sum -> sum.write(out));
    RecordCodec.encode(out, stats);
  }

  public static PeerCensus read(Input in, Plan plan) {
    return new PeerCensus(
        Stream.generate(() -> in.readVarLong(false)).limit(plan.species().size()).toList(),
        Stream.generate(() -> ExactValue.read(in)).limit(plan.sums().size()).toList(),
        RecordCodec.decode(in, PeerStats.class));
  }
}
