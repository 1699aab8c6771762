package org.ghostgrid.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.core.math.Exact;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.plan.Totals;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;

/**
 * Peer 0's books. Row n is drawn up when the slowest peer has ended step n, from each peer's latest
 * survey and from all that was tallied and spent since the row before. So it holds one survey per
 * peer however far apart they are, and in lockstep that is the survey of step n.
 */
final class Ledger {
  /** One row. */
  record Entry(Totals totals, StepReport report, boolean stop) {}

  private final Plan plan;
  private final long lastOpenRow;
  private final List<Survey> latest = new ArrayList<>();
  private final List<PeerStats> spent = new ArrayList<>();
  private final Exact[] tallied;
  private Outcome.Counters counters = Outcome.Counters.ZERO;
  private long agentSteps;
  private long row = -1;
  private int peersPastRow;
  private boolean stopped;
  private boolean behind;

  /** Rows after {@code lastOpenRow} wait for {@link #close}. */
  Ledger(Plan plan, int peers, long lastOpenRow) {
    this.plan = plan;
    this.lastOpenRow = lastOpenRow;
    tallied = Collections.nCopies(plan.sums().size(), Exact.ZERO).toArray(Exact[]::new);
    for (int peer = 0; peer < peers; peer++) {
      spent.add(PeerStats.idle(peer, -1, 0, 0));
      latest.add(new Survey(List.of(), List.of(), spent.get(peer), 0));
    }
  }

  /** Takes a survey in, and returns the row that it completes, if any. */
  Optional<Entry> enter(Survey survey) {
    absorb(survey);
    behind = true;
    return peersPastRow == latest.size() && row < lastOpenRow && !stopped
        ? Optional.of(drawUp())
        : Optional.empty();
  }

  /**
   * Takes in the surveys made after the drain, and returns a last row if the last is out of date.
   */
  Optional<Entry> close(List<Survey> surveys) {
    surveys.forEach(this::absorb);
    return behind ? Optional.of(drawUp()) : Optional.empty();
  }

  Outcome outcome(Digest.Whole digest, double stepSeconds) {
    return new Outcome(
        digest.hex(), row, agentSteps, stepSeconds, counters.withUndelivered(digest.messages()));
  }

  long lastRow() {
    return row;
  }

  private void absorb(Survey survey) {
    PeerStats stats = survey.stats();
    PeerStats before = latest.set(stats.peer(), survey).stats();
    agentSteps += before.agents() * (stats.ownStep() - before.ownStep());
    peersPastRow += before.ownStep() <= row && stats.ownStep() > row ? 1 : 0;
    spent.set(stats.peer(), spent.get(stats.peer()).then(stats));
    counters = counters.plus(stats, survey.maxSpread());
    for (Sum sum : plan.sums()) {
      if (sum instanceof Sum.OfTally) {
        tallied[sum.slot()] = tallied[sum.slot()].plus(survey.sums().get(sum.slot()));
      }
    }
  }

  private Entry drawUp() {
    row++;
    behind = false;
    peersPastRow = (int) latest.stream().filter(survey -> survey.stats().ownStep() > row).count();
    // Under a loose clock, word of a death can overtake word of the birth.
    long[] counts =
        IntStream.range(0, plan.species().size())
            .mapToLong(
                species ->
                    Math.max(
                        0, latest.stream().mapToLong(survey -> survey.counts().get(species)).sum()))
            .toArray();
    Totals totals =
        new Totals(
            row, counts, plan.sums().stream().mapToDouble(sum -> total(sum).rounded()).toArray());
    List<PeerStats> peers = List.copyOf(spent);
    spent.replaceAll(
        stats -> PeerStats.idle(stats.peer(), stats.ownStep(), stats.agents(), stats.ghosts()));
    Arrays.fill(tallied, Exact.ZERO);
    try {
      List<Double> observed =
          plan.observations().stream().map(column -> column.measure().in(totals)).toList();
      stopped |= plan.stopConditions().stream().anyMatch(condition -> condition.test(totals));
      return new Entry(
          totals,
          new StepReport(row, Arrays.stream(counts).boxed().toList(), observed, peers),
          stopped);
    } catch (Throwable e) {
      throw ModelFault.of(e, "in step " + row + ", observing the census");
    }
  }

  private Exact total(Sum sum) {
    return sum instanceof Sum.OfTally
        ? tallied[sum.slot()]
        : latest.stream()
            .map(survey -> survey.sums().get(sum.slot()))
            .reduce(Exact.ZERO, Exact::plus);
  }
}
