package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.bench.LargeGraph;
import org.ghostgrid.bench.probe.ConsensusModel;

/**
 * What launched processes gain from balancing, pay for TLS, and need for a graph that is larger
 * than one of them.
 */
record ClusterRuns(Script script) {
  private static final String TWO = "launch --via local --threads 1 --peers 2 ";
  private static final String ONE_CORE = "-XX:ActiveProcessorCount=1 -Xmx4g";
  private static final int RUNS = 3;

  List<String> balance() throws IOException, InterruptedException {
    String birds =
        """
        model = flocking
        steps = 500
        world = 0 0 5000 2500
        region.0 = 0 0 2500 2500
        region.0.population.bird = 225000
        region.1 = 2500 0 5000 2500
        region.1.population.bird = 25000
        """;
    String handlers =
        "steps = 300\nworld = 0 0 500 250\npopulation.clerk = 125000\nmodel = "
            + BusyHandlers.class.getName();
    String balanced = "--set balance.every=10";
    return List.of(
        compare("250,000 birds, nine tenths in one half, fixed / balanced", birds, "", balanced),
        compare("handlers that work mostly in one half, fixed / balanced", handlers, "", balanced));
  }

  List<String> tls() throws IOException, InterruptedException {
    return List.of(
        compare(
            "a million birds, with TLS / without",
            WholeRuns.birds(1_000_000, 200),
            "--set mesh.tls=on",
            "--set mesh.tls=off"));
  }

  /** The medians of runs that take turns. */
  private String compare(String what, String config, String first, String second)
      throws IOException, InterruptedException {
    List<Script.Timing> over = new ArrayList<>();
    List<Script.Timing> under = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      over.add(script.run(config, ONE_CORE, (TWO + first).strip(), classpath()));
      under.add(script.run(config, ONE_CORE, TWO + second, classpath()));
      over.get(0).requireDigestOf(under.get(run));
    }
    return Goals.ratio(
            what,
            median(over, Script.Timing::stepSeconds),
            median(under, Script.Timing::stepSeconds),
            "s")
        + System.lineSeparator()
        + Goals.ratio(
            "  the whole command",
            median(over, Script.Timing::wallSeconds),
            median(under, Script.Timing::wallSeconds),
            "s");
  }

  /** Heaps are tried in steps of 100 MB, downwards from one that is ample. */
  List<String> graphFile() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("ghostgrid-graph");
    try {
      Path file = folder.resolve("random.csv");
      LargeGraph.write(file, 5_000_000, 50_000_000, 1);
      String config =
          "model = %s%ngraph.file = %s%nsteps = 4%ncheckpoint.every = 2%noutput.agents = final%noutput.format = parquet%ntimeout.silence = 120"
              .formatted(ConsensusModel.class.getName(), file);
      int one = leastHeapMb(config, "run", 4200);
      int four = leastHeapMb(config, "launch --via local --restarts 0 --peers 4", 1600);
      return List.of(
          Goals.ratio(
              "50 million random links, the heap of each of four processes / of one",
              four,
              one,
              "MB"));
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private int leastHeapMb(String config, String command, int ampleMb)
      throws IOException, InterruptedException {
    for (int heapMb = ampleMb; ; heapMb -= 100) {
      try {
        script.run(config, "-Xmx" + heapMb + "m", command, classpath());
      } catch (IOException e) {
        if (heapMb == ampleMb) {
          throw e;
        }
        return heapMb + 100;
      }
    }
  }

  private String classpath() {
    return "--classpath=" + script.root().resolve("bench/target/classes").toAbsolutePath();
  }

  private static double median(List<Script.Timing> runs, ToDoubleFunction<Script.Timing> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }
}
