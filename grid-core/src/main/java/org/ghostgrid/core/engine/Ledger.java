package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Totals;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;

/**
 * Peer 0's books: joins the peers' {@linkplain Survey surveys} of a step, and keeps the run's
 * totals.
 */
final class Ledger {
  /** One step, joined. */
  record Entry(Totals totals, StepReport report, boolean stop) {}

  private final Plan plan;
  private final List<ExactSum> sums;
  private Outcome.Counters counters = Outcome.Counters.ZERO;
  private long agentSteps;
  private long agentsBefore;

  Ledger(Plan plan) {
    this.plan = plan;
    sums = Stream.generate(ExactSum::new).limit(plan.sums().size()).toList();
  }

  /** Joins one survey from each peer, in the order of their ids. */
  Entry join(List<Letter> surveys) {
    long step = 0;
    long[] counts = new long[plan.species().size()];
    List<PeerStats> peers = new ArrayList<>();
    for (Letter survey : surveys) {
      Input in = survey.body();
      step = in.readVarLong(true);
      Arrays.setAll(counts, species -> counts[species] + in.readVarLong(true));
      sums.forEach(sum -> sum.addFrom(in));
      PeerStats stats = (PeerStats) Survey.STATS.read(in);
      peers.add(stats);
      counters = counters.plus(stats);
    }
    agentSteps += agentsBefore;
    agentsBefore = Arrays.stream(counts).sum();
    Totals totals =
        new Totals(step, counts, sums.stream().mapToDouble(ExactSum::takeValue).toArray());
    try {
      List<Double> observed =
          plan.observations().stream().map(column -> column.measure().in(totals)).toList();
      boolean stop = plan.stopConditions().stream().anyMatch(condition -> condition.test(totals));
      return new Entry(
          totals,
          new StepReport(step, Arrays.stream(counts).boxed().toList(), observed, peers),
          stop);
    } catch (Throwable e) {
      throw ModelFault.of(e, "in step " + step + ", observing the census");
    }
  }

  Outcome outcome(String digest, long steps, double stepSeconds) {
    return new Outcome(digest, steps, agentSteps, stepSeconds, counters);
  }
}
