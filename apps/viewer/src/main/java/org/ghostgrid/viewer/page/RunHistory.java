package org.ghostgrid.viewer.page;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;

/** A run so far, as both pages tell it. One thread may add to it while others read. */
public final class RunHistory {
  private static final int SERIES_POINTS = 1200;
  private static final int PEER_POINTS = 200;

  /** More lines than this would not be told apart, so only the extremes and the mean are kept. */
  private static final int MAX_PEER_LINES = 8;

  /** What a peer did in one step, or in all so far. The first four are as it last stood. */
  public record Effort(
      int peer,
      long step,
      long agents,
      long ghosts,
      long computeNs,
      long exchangeNs,
      long waitNs,
      long bytesSent,
      long migrations) {
    Effort then(Effort next) {
      return new Effort(
          peer,
          next.step,
          next.agents,
          next.ghosts,
          computeNs + next.computeNs,
          exchangeNs + next.exchangeNs,
          waitNs + next.waitNs,
          bytesSent + next.bytesSent,
          migrations + next.migrations);
    }
  }

  private final int peers;
  private final ChartSeries series;
  private final ChartSeries compute;
  private final ChartSeries agents;
  private final ChartSeries traffic;
  private final Map<Integer, Effort> totals = new TreeMap<>();
  private long step = -1;
  private long timedSteps;
  private int lastPeers;

  /** Takes the names of the series, without "step". */
  public RunHistory(List<String> columns, int peers) {
    this.peers = peers;
    List<String> lines =
        peers > MAX_PEER_LINES
            ? List.of("least", "most", "mean")
            : IntStream.range(0, peers).mapToObj(peer -> "peer " + peer).toList();
    series = new ChartSeries(columns, SERIES_POINTS);
    compute = new ChartSeries(lines, PEER_POINTS);
    agents = new ChartSeries(lines, PEER_POINTS);
    traffic = new ChartSeries(lines, PEER_POINTS);
  }

  public synchronized void add(StepReport report) {
    addSeries(
        report.step(),
        Stream.concat(report.counts().stream(), report.observations().stream())
            .mapToDouble(Number::doubleValue)
            .toArray());
    addPeers(report.step(), report.peers().stream().map(RunHistory::effort).toList());
  }

  private static Effort effort(PeerStats stats) {
    return new Effort(
        stats.peer(),
        stats.ownStep(),
        stats.agents(),
        stats.ghosts(),
        stats.get(Counter.COMPUTE_NS),
        stats.get(Counter.EXCHANGE_NS),
        stats.get(Counter.WAIT_NS),
        stats.get(Counter.BYTES_SENT),
        stats.get(Counter.MIGRATIONS));
  }

  public synchronized void addSeries(long at, double[] values) {
    step = at;
    series.add(at, values);
  }

  /** Step 0 is the start-up, whose time is left out. */
  public synchronized void addPeers(long at, List<Effort> efforts) {
    // A resumed run may have other peers. One short step may only be the torn end of a file.
    if (efforts.size() > totals.size()
        || (efforts.size() < totals.size() && efforts.size() == lastPeers)) {
      totals.clear();
      timedSteps = 0;
    }
    lastPeers = efforts.size();
    for (Effort effort : efforts) {
      Effort counted =
          at > 0 ? effort : new Effort(effort.peer, 0, effort.agents, effort.ghosts, 0, 0, 0, 0, 0);
      totals.merge(effort.peer, counted, Effort::then);
    }
    if (at > 0) {
      timedSteps++;
      compute.add(at, lines(efforts, effort -> effort.computeNs / 1e6));
      agents.add(at, lines(efforts, effort -> (double) effort.agents));
      traffic.add(at, lines(efforts, effort -> effort.bytesSent / 1e3));
    }
  }

  private double[] lines(List<Effort> efforts, ToDoubleFunction<Effort> value) {
    if (peers > MAX_PEER_LINES) {
      DoubleSummaryStatistics all = efforts.stream().mapToDouble(value).summaryStatistics();
      return new double[] {all.getMin(), all.getMax(), all.getAverage()};
    }
    double[] lines = new double[peers];
    Arrays.fill(lines, Double.NaN);
    for (Effort effort : efforts) {
      // Before a run was resumed, it may have had more peers.
      if (effort.peer < peers) {
        lines[effort.peer] = value.applyAsDouble(effort);
      }
    }
    return lines;
  }

  /** The last one added, or -1. */
  public synchronized long step() {
    return step;
  }

  /** How many steps the {@link #totals} cover: those since the peers last changed in number. */
  public synchronized long timedSteps() {
    return timedSteps;
  }

  public synchronized List<Effort> totals() {
    return List.copyOf(totals.values());
  }

  public synchronized ChartSeries.Drawn series() {
    return series.drawn();
  }

  /** By the title of its chart. */
  public synchronized Map<String, ChartSeries.Drawn> peerCurves() {
    Map<String, ChartSeries.Drawn> curves = new LinkedHashMap<>();
    curves.put("compute per step (ms)", compute.drawn());
    curves.put("agents", agents.drawn());
    curves.put("sent per step (kB)", traffic.drawn());
    return curves;
  }
}
