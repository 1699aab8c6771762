package org.ghostgrid.bench.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.Simulation;
import org.ghostgrid.bench.Outputs;

/**
 * Runs the shipped scenarios as a user would, with one thread per peer, and reads their outputs.
 *
 * @param length the part of its steps that each run takes; below 1 only to try a study out
 */
record Lab(Path configs, double length) {

  /**
   * One run.
   *
   * @param wallMs per step
   * @param slowestCpuMs per step, that of whichever peer used most in it: what a step would take
   *     with a core for each peer and a free network
   * @param peers the rows of {@code peers.csv}, by step from 1
   */
  record Trial(
      Simulation.Result result, double wallMs, double slowestCpuMs, List<List<CSVRecord>> peers) {
    /** The CPU time of the busiest peer over that of the mean one, from a step on. */
    double imbalance(int firstStep) {
      Map<String, Long> byPeer = new HashMap<>();
      from(firstStep)
          .forEach(
              rows ->
                  rows.forEach(
                      row ->
                          byPeer.merge(
                              row.get("peer"), Long.parseLong(row.get("cpuNs")), Long::sum)));
      LongSummaryStatistics cpuNs =
          byPeer.values().stream().mapToLong(Long::longValue).summaryStatistics();
      return cpuNs.getMax() / cpuNs.getAverage();
    }

    private List<List<CSVRecord>> from(int step) {
      return peers.subList(Math.min(step, peers.size()) - 1, peers.size());
    }

    /** The mean over the steps, from one on, of some statistic of a column over the peers. */
    double over(int firstStep, String column, ToDoubleFunction<LongSummaryStatistics> statistic) {
      return meanOf(from(firstStep), column, statistic);
    }

    double perStep(String counter) {
      return result.counters().getOrDefault(counter, 0L) / (double) result.steps();
    }
  }

  Simulation scenario(String name, long steps) {
    return steps(Simulation.of(configs.resolve(name + ".properties")), steps);
  }

  Simulation steps(Simulation run, long steps) {
    return run.threads(1).steps(Math.max(1, Math.round(steps * length)));
  }

  /** The same under the clock of a window, which may be "none". */
  Simulation scenario(String name, long steps, String window) {
    Simulation run = scenario(name, steps);
    return window.equals("none")
        ? run.set("clock", "none")
        : run.set("clock", "window").set("clock.window", window);
  }

  /** The run of median wall time out of three, which also keeps a cold JIT out of the figures. */
  Trial median(Simulation simulation) {
    return Stream.generate(() -> once(simulation))
        .limit(length < 1 ? 1 : 3)
        .sorted(Comparator.comparingDouble(Trial::wallMs))
        .skip(length < 1 ? 0 : 1)
        .findFirst()
        .orElseThrow();
  }

  Trial once(Simulation simulation) {
    try {
      Path folder = Files.createTempDirectory("ghostgrid-study");
      try {
        Simulation.Result result = simulation.set("output.frames", "none").outputTo(folder).run();
        List<List<CSVRecord>> peers = Outputs.peers(folder);
        return new Trial(
            result,
            1e3 * Outputs.number(folder, "stepSeconds") / result.steps(),
            meanOf(peers, "cpuNs", LongSummaryStatistics::getMax) / 1e6,
            peers);
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double meanOf(
      List<List<CSVRecord>> steps,
      String column,
      ToDoubleFunction<LongSummaryStatistics> statistic) {
    return steps.stream()
        .map(
            rows ->
                rows.stream().mapToLong(row -> Long.parseLong(row.get(column))).summaryStatistics())
        .mapToDouble(statistic)
        .average()
        .orElseThrow();
  }
}
