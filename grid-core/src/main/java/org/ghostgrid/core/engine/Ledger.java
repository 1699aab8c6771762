package org.ghostgrid.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.core.checkpoint.Books;
import org.ghostgrid.core.math.Exact;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.plan.Totals;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.transport.RunFailure;

/**
 * Peer 0's books. Row n is drawn up when the slowest peer has ended step n, from each peer's latest
 * survey and from all that was tallied and spent since the row before. So it holds one survey per
 * peer however far apart they are, and in lockstep that is the survey of step n.
 */
final class Ledger {
  /** One row. */
  record Entry(Totals totals, StepReport report, boolean stop) {}

  private final Plan plan;

  private final List<Survey> latest = new ArrayList<>();
  private final List<PeerStats> spent = new ArrayList<>();
  private final Exact[] tallied;
  private Outcome.Counters counters = Outcome.Counters.ZERO;
  private long agentSteps;
  private long row = -1;
  private long lastOpenRow;
  private int peersPastRow;
  private boolean stopped;
  private boolean behind;

  Ledger(Plan plan, int peers) {
    this.plan = plan;

    tallied = Collections.nCopies(plan.sums().size(), Exact.ZERO).toArray(Exact[]::new);
    for (int peer = 0; peer < peers; peer++) {
      spent.add(PeerStats.idle(peer, -1, 0, 0));
      latest.add(new Survey(List.of(), List.of(), spent.get(peer), 0));
    }
  }

  /** Has the rows after this one wait for {@link #close}. */
  void openUpTo(long last) {
    lastOpenRow = last;
  }

  /** Takes up the books of a checkpoint, and checks that the peers have all its agents. */
  void resume(Books books, List<Survey> surveys) {
    row = books.step();
    absorb(surveys);
    agentSteps = books.agentSteps();
    counters = books.counters();
    openRow();
    List<Long> found = Arrays.stream(counts()).boxed().toList();
    if (!found.equals(books.counts())) {
      throw RunFailure.input("the checkpoint of step %d should hold %s agents by species, but the peers found %s"
              .formatted(row, books.counts(), found));
    }
  }

  Books books(Totals census, long lineage, long steppingNs) {
    return new Books(
        census.step(),
        plan.species().stream().map(census::count).toList(),
        IntStream.range(0, plan.sums().size()).mapToObj(census::sum).toList(),
        lineage,
        agentSteps,
        steppingNs,
        counters);
  }

  /** Takes a survey in, and returns the row that it completes, if any. */
  Optional<Entry> enter(Survey survey) {
    absorb(survey);
    behind = true;
    return peersPastRow == latest.size() && row < lastOpenRow && !stopped
        ? Optional.of(drawUp())
        : Optional.empty();
  }

  /** After a drain and its surveys, returns a row if the last is out of date. */
  Optional<Entry> close() {
    return behind ? Optional.of(drawUp()) : Optional.empty();
  }

  Outcome outcome(Digest.Whole digest, double stepSeconds) {
    return new Outcome(
        digest.hex(), row, agentSteps, stepSeconds, counters.withUndelivered(digest.messages()));
  }

  long lastRow() {
    return row;
  }

  boolean isStopped() {
    return stopped;
  }

  /** The steps that the peers have ended. */
  LongSummaryStatistics steps() {
    return latest.stream().mapToLong(survey -> survey.stats().ownStep()).summaryStatistics();
  }

  /** Takes in surveys that are to complete no row. */
  void absorb(List<Survey> surveys) {
    surveys.forEach(this::absorb);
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
    long[] counts = counts();
    Totals totals =
        new Totals(
            row, counts, plan.sums().stream().mapToDouble(sum -> total(sum).rounded()).toArray());
    List<PeerStats> peers = List.copyOf(spent);
    openRow();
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

  private void openRow() {
    spent.replaceAll(
        stats -> PeerStats.idle(stats.peer(), stats.ownStep(), stats.agents(), stats.ghosts()));
    Arrays.fill(tallied, Exact.ZERO);
  }

  private long[] counts() {
    // Under a loose clock, word of a death can overtake word of the birth.
    return IntStream.range(0, plan.species().size())
        .mapToLong(
            species ->
                Math.max(
                    0, latest.stream().mapToLong(survey -> survey.counts().get(species)).sum()))
        .toArray();
  }

  private Exact total(Sum sum) {
    return sum instanceof Sum.OfTally
        ? tallied[sum.slot()]
        : latest.stream()
            .map(survey -> survey.sums().get(sum.slot()))
            .reduce(Exact.ZERO, Exact::plus);
  }
}
