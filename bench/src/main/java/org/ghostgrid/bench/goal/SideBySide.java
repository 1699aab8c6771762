package org.ghostgrid.bench.goal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The ratios between benchmarks of one JMH run. */
final class SideBySide {
  private final Collection<RunResult> results;

  private SideBySide(ChainedOptionsBuilder options) throws RunnerException {
    results = new Runner(options.shouldFailOnError(true).build()).run();
  }

  static List<String> grid() throws RunnerException {
    SideBySide run = new SideBySide(of("\\.GridAgainstMason\\.").param("threads", "2"));
    return List.of(
        Goals.ratio(
            "grid-predation, MASON / two threads",
            run.seconds("mason"),
            run.seconds("ghostgrid"),
            "s"));
  }

  /** The small town runs often enough for both sides to be compiled. */
  static List<String> schelling() throws RunnerException {
    List<String> lines = new ArrayList<>();
    for (int residents : List.of(8_000, 1_000_000)) {
      int repeats = residents < 100_000 ? 200 : 2;
      SideBySide run =
          new SideBySide(
              of("\\.SchellingAgainstMason\\.")
                  .param("residents", Integer.toString(residents))
                  .param("threads", "2")
                  .warmupIterations(repeats)
                  .measurementIterations(repeats));
      for (String style : List.of("NEIGHBOURS", "ARRAYS", "LOOP")) {
        lines.add(
            Goals.ratio(
                Goals.line(
                    "schelling with %,d residents, MASON %s / two threads", residents, style),
                run.seconds("mason", "style", style),
                run.seconds("ghostgrid"),
                "s"));
      }
    }
    return lines;
  }

  static List<String> modes() throws RunnerException {
    SideBySide run = new SideBySide(of("\\.(WriteModes|Stragglers)\\."));
    return List.of(
        Goals.ratio(
            "prey-predator on two peers, agreed / ghost",
            run.seconds("run", "writes", "agreed"),
            run.seconds("run", "writes", "ghost"),
            "s"),
        Goals.ratio(
            "peers slowed at random, strong clock / window of 10",
            run.seconds("run", "window", "0"),
            run.seconds("run", "window", "10"),
            "s"));
  }

  private static ChainedOptionsBuilder of(String benchmarks) {
    return new OptionsBuilder().include(benchmarks);
  }

  private double seconds(String method) {
    return seconds(method, result -> true);
  }

  private double seconds(String method, String parameter, String value) {
    return seconds(method, result -> value.equals(result.getParams().getParam(parameter)));
  }

  private double seconds(String method, Predicate<RunResult> wanted) {
    return results.stream()
            .filter(result -> result.getParams().getBenchmark().endsWith("." + method))
            .filter(wanted)
            .findFirst()
            .orElseThrow()
            .getPrimaryResult()
            .getScore()
        / 1e3;
  }
}
