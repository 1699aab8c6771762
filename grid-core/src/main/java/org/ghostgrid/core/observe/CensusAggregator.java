package org.ghostgrid.core.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.math.ExactValue;
import org.ghostgrid.core.plan.CensusValues;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.transport.RunFailure;

/**
 * Adds up the census on peer 0. Row n is drawn up when the slowest peer has ended step n, from each
 * peer's latest part and from all that was tallied and spent since the row before. So it holds one
 * part per peer however far apart they are, and in lockstep that is the part of step n.
 */
public final class CensusAggregator {
  /** One row. */
  public record Row(CensusValues totals, StepReport report, boolean stop) {}

  private final Plan plan;

  private final List<PeerCensus> latest = new ArrayList<>();
  private final List<PeerStats> spent = new ArrayList<>();
  private final ExactValue[] tallied;
  private double[] statistics;
  private List<Record> globals;
  private Counters counters = Counters.ZERO;
  private long agentSteps;
  private long row = -1;
  private long lastOpenRow;
  private int peersPastRow;
  private boolean stopped;
  private boolean behind;

  public CensusAggregator(Plan plan, int peers) {
    this.plan = plan;
    statistics = new double[plan.statistics()];
    globals = plan.firstGlobals();

    tallied = Collections.nCopies(plan.sums().size(), ExactValue.ZERO).toArray(ExactValue[]::new);
    for (int peer = 0; peer < peers; peer++) {
      spent.add(new PeerStats(peer, -1, 0, 0, Counters.ZERO));
      latest.add(PeerCensus.summedElsewhere(spent.get(peer)));
    }
  }

  /** Has the rows after this one wait for {@link #close}. */
  public void openUpTo(long last) {
    lastOpenRow = last;
  }

  /** Takes up the totals of a checkpoint, and checks that the peers have all its agents. */
  public void resume(RunTotals totals, List<Record> savedGlobals, List<PeerCensus> parts) {
    globals = savedGlobals;
    row = totals.step();
    absorb(parts);
    agentSteps = totals.agentSteps();
    counters = totals.counters();
    openRow();
    List<Long> found =
        Arrays.stream(counts(latest.stream().filter(PeerCensus::hasTotals).toList()))
            .boxed()
            .toList();
    if (!found.equals(totals.counts())) {
      throw RunFailure.input(
          "the checkpoint of step %d should hold %s agents by species, but the peers found %s"
              .formatted(row, totals.counts(), found));
    }
  }

  public RunTotals totals(CensusValues census, long lineage, long steppingNs) {
    return new RunTotals(
        census.step(),
        plan.species().stream().map(census::count).toList(),
        census.measures(),
        lineage,
        agentSteps,
        steppingNs,
        counters);
  }

  /** Takes the measures of values, for the next census. */
  public void setStatistics(double[] bySlot) {
    statistics = bySlot;
  }

  /** A census within a step, from a part of each peer. Its tallies count towards the next row. */
  public CensusValues interim(List<PeerCensus> parts) {
    parts.forEach(this::addTallies);
    return valuesOf(Math.max(0, row), parts);
  }

  /** Takes a part in, and returns the row that it completes, if any. */
  public Optional<Row> add(PeerCensus part) {
    absorb(part);
    behind = true;
    return peersPastRow == latest.size() && row < lastOpenRow && !stopped
        ? Optional.of(completeRow())
        : Optional.empty();
  }

  /** After a drain and its parts, returns a row if the last is out of date. */
  public Optional<Row> close() {
    return behind ? Optional.of(completeRow()) : Optional.empty();
  }

  public Outcome outcome(Digest.Whole digest, double stepSeconds, List<String> remarks) {
    return new Outcome(
        digest.hex(),
        row,
        agentSteps,
        stepSeconds,
        counters.with(Counter.UNDELIVERED_MESSAGES, digest.messages()),
        remarks);
  }

  public long lastRow() {
    return row;
  }

  public boolean isStopped() {
    return stopped;
  }

  /** The steps that the peers have ended. */
  public LongSummaryStatistics steps() {
    return latest.stream().mapToLong(part -> part.stats().ownStep()).summaryStatistics();
  }

  /** Takes in parts that are to complete no row. */
  public void absorb(List<PeerCensus> parts) {
    parts.forEach(this::absorb);
  }

  private void absorb(PeerCensus part) {
    PeerStats stats = part.stats();
    PeerStats before = latest.set(stats.peer(), part).stats();
    agentSteps += before.agents() * (stats.ownStep() - before.ownStep());
    peersPastRow += before.ownStep() <= row && stats.ownStep() > row ? 1 : 0;
    spent.set(stats.peer(), spent.get(stats.peer()).then(stats));
    counters = counters.plus(stats.counters());
    addTallies(part);
  }

  private void addTallies(PeerCensus part) {
    for (Sum sum : part.hasTotals() ? plan.sums() : List.<Sum>of()) {
      if (sum instanceof Sum.OfTally) {
        tallied[sum.slot()] = tallied[sum.slot()].plus(part.sums().get(sum.slot()));
      }
    }
  }

  private Row completeRow() {
    row++;
    behind = false;
    peersPastRow = (int) latest.stream().filter(part -> part.stats().ownStep() > row).count();
    CensusValues totals = valuesOf(row, latest);
    List<PeerStats> peers = List.copyOf(spent);
    openRow();
    try {
      totals.advanceGlobals(plan);
      globals = totals.globals();
      List<Double> observed =
          plan.observations().stream().map(column -> column.measure().in(totals)).toList();
      stopped |= plan.stopConditions().stream().anyMatch(condition -> condition.test(totals));
      return new Row(
          totals,
          new StepReport(row, plan.species().stream().map(totals::count).toList(), observed, peers),
          stopped);
    } catch (Throwable e) {
      throw ModelFault.of(e, "in step " + row + ", observing the census");
    }
  }

  private void openRow() {
    spent.replaceAll(stats -> stats.with(Counters.ZERO));
    Arrays.fill(tallied, ExactValue.ZERO);
  }

  private CensusValues valuesOf(long step, List<PeerCensus> all) {
    List<PeerCensus> parts = all.stream().filter(PeerCensus::hasTotals).toList();
    double[] sums = plan.sums().stream().mapToDouble(sum -> total(sum, parts).rounded()).toArray();
    return new CensusValues(step, counts(parts), sums, statistics, globals);
  }

  private long[] counts(List<PeerCensus> parts) {
    // Under a loose clock, word of a death can overtake word of the birth.
    return IntStream.range(0, plan.species().size())
        .mapToLong(
            species ->
                Math.max(0, parts.stream().mapToLong(part -> part.counts().get(species)).sum()))
        .toArray();
  }

  private ExactValue total(Sum sum, List<PeerCensus> parts) {
    return sum instanceof Sum.OfTally
        ? tallied[sum.slot()]
        : parts.stream()
            .map(part -> part.sums().get(sum.slot()))
            .reduce(ExactValue.ZERO, ExactValue::plus);
  }
}
