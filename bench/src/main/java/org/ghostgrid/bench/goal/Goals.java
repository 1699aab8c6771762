package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ghostgrid.bench.probe.Workload;
import org.ghostgrid.bench.turns.Race;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the goals, and ends with a line for each figure. */
@Command(name = "bench/run goals", mixinStandardHelpOptions = true)
public final class Goals implements Callable<Integer> {
  /** Takes some figures that belong together. */
  @FunctionalInterface
  private interface Goal {
    List<String> measure() throws IOException, InterruptedException, RunnerException;
  }

  @Parameters(
      paramLabel = "NAME",
      description =
          "probes, mason, mason-million, grid, schelling, turns, modes, processes, balance, tls, graph-file, size, largest, heap, graph, epidemic or commuters; by default all")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--probe",
      paramLabel = "NAME",
      description = "Limits the probes to some of ${COMPLETION-CANDIDATES}. Repeatable")
  private List<Workload> probes = List.of(Workload.values());

  @Option(
      names = "--race",
      paramLabel = "NAME",
      description = "Limits the turns to some of ${COMPLETION-CANDIDATES}. Repeatable")
  private List<Race> races = List.of(Race.values());

  @Option(
      names = "--longer",
      paramLabel = "N",
      description = "Runs the probes for N times as many steps")
  private int longer = 1;

  @Option(
      names = "--root",
      paramLabel = "DIR",
      description =
          "The checkout whose script is timed. The goals grid, schelling, modes and heap use no script")
  private Path root = Path.of(".");

  public static void main(String[] args) {
    // bench/run passes a --root of its own, before the user's.
    System.exit(
        new CommandLine(new Goals())
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    Script script = new Script(root);
    WholeRuns runs = new WholeRuns(script);
    ClusterRuns launched = new ClusterRuns(script);
    Map<String, Goal> goals = new LinkedHashMap<>();
    goals.put("probes", () -> new ProbeRuns(script, longer).measure(probes));
    goals.put("mason", () -> runs.mason(100_000, 100));
    goals.put("mason-million", () -> runs.mason(1_000_000, 20));
    goals.put("grid", SideBySide::grid);
    goals.put("schelling", SideBySide::schelling);
    goals.put("turns", () -> new TurnRuns(script).measure(races));
    goals.put("modes", SideBySide::modes);
    goals.put("processes", runs::processes);
    goals.put("balance", launched::balance);
    goals.put("tls", launched::tls);
    goals.put("graph-file", launched::graphFile);
    goals.put("size", runs::size);
    goals.put("largest", runs::largest);
    goals.put("heap", FlatHeap::measure);
    goals.put("graph", runs::graph);
    goals.put("epidemic", runs::epidemic);
    goals.put("commuters", runs::commuters);
    if (!goals.keySet().containsAll(names)) {
      System.err.println("the goals are " + String.join(", ", goals.keySet()));
      return 2;
    }
    List<String> figures = new ArrayList<>();
    try {
      for (Map.Entry<String, Goal> goal : goals.entrySet()) {
        if (names.isEmpty() || names.contains(goal.getKey())) {
          figures.addAll(goal.getValue().measure());
        }
      }
    } finally {
      figures.forEach(System.out::println);
    }
    return 0;
  }

  static String line(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  static String ratio(String what, double over, double under, String unit) {
    return line("%s: %.4g / %.4g %s = %.2f", what, over, under, unit, over / under);
  }
}
