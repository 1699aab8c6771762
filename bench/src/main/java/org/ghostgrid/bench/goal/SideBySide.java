package org.ghostgrid.bench.goal;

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

  static List<String> flocking() throws RunnerException {
    SideBySide run = new SideBySide(of("\\.AgainstMason\\."));
    double one = run.seconds("ghostgrid", "threads", "1");
    double two = run.seconds("ghostgrid", "threads", "2");
    double mason = run.seconds("mason", "order", "random");
    return List.of(
        Goals.ratio("100,000 birds, MASON / one thread", mason, one, "s", "7"),
        Goals.ratio("100,000 birds, MASON / two threads", mason, two, "s", "18"),
        Goals.ratio(
            "100,000 birds, MASON in spatial order / two threads",
            run.seconds("mason", "order", "spatial"),
            two,
            "s",
            "none"),
        Goals.ratio(
            "100,000 birds, one thread / bare kernel",
            one,
            run.seconds("bare", "birds", "100000"),
            "s",
            "at most 1.25"));
  }

  /** Each side runs once, cold, since MASON takes minutes. */
  static List<String> aMillionBirds() throws RunnerException {
    SideBySide run =
        new SideBySide(
            of("\\.AgainstMason\\.")
                .param("birds", "1000000")
                .forks(1)
                .warmupIterations(0)
                .measurementIterations(1));
    double two = run.seconds("ghostgrid", "threads", "2");
    return List.of(
        Goals.ratio(
            "a million birds, MASON / two threads",
            run.seconds("mason", "order", "random"),
            two,
            "s",
            "35"),
        Goals.ratio(
            "a million birds, MASON in spatial order / two threads",
            run.seconds("mason", "order", "spatial"),
            two,
            "s",
            "none"),
        Goals.ratio(
            "a million birds, one thread / bare kernel",
            run.seconds("ghostgrid", "threads", "1"),
            run.seconds("bare", "birds", "1000000"),
            "s",
            "at most 1.25"));
  }

  static List<String> grid() throws RunnerException {
    SideBySide run = new SideBySide(of("\\.GridAgainstMason\\.").param("threads", "2"));
    return List.of(
        Goals.ratio(
            "grid-predation, MASON / two threads",
            run.seconds("mason"),
            run.seconds("ghostgrid"),
            "s",
            "4"));
  }

  static List<String> modes() throws RunnerException {
    SideBySide run = new SideBySide(of("\\.(WriteModes|Stragglers)\\."));
    return List.of(
        Goals.ratio(
            "prey-predator on two peers, agreed / ghost",
            run.seconds("run", "writes", "agreed"),
            run.seconds("run", "writes", "ghost"),
            "s",
            "at most 1.3"),
        Goals.ratio(
            "peers slowed at random, strong clock / window of 10",
            run.seconds("run", "window", "0"),
            run.seconds("run", "window", "10"),
            "s",
            "above 1"));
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
