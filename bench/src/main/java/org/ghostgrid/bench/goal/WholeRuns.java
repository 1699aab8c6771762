package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostgrid.bench.ColdMason;
import org.ghostgrid.bench.Scenario;

/** The goals that need processes of their own, with the script's own JVM flags. */
record WholeRuns(Script script) {
  private static final String TWO_THREADS = "run --threads 2";

  /** Each side runs once, from a cold command line. */
  List<String> mason(int count, int steps) throws IOException, InterruptedException {
    Script.Timing ours = script.run(birds(count, steps), "", TWO_THREADS);
    List<String> lines = new ArrayList<>();
    for (String order : List.of("random", "spatial")) {
      FreshJvm.Elapsed theirs =
          FreshJvm.run(1, ColdMason.class, count, Scenario.flockSide(count), steps, order);
      String what = Goals.line("%,d birds, MASON in %s order / two threads", count, order);
      lines.add(Goals.ratio(what, theirs.wallSeconds(), ours.wallSeconds(), "s"));
      lines.add(Goals.ratio("  the steps alone", theirs.stepSeconds(), ours.stepSeconds(), "s"));
    }
    return lines;
  }

  /** As many foragers to a cell as the scenario has. */
  List<String> processes() throws IOException, InterruptedException {
    String preyPredator =
        """
        model = prey-predator
        steps = 200
        world = 0 0 2160 1080
        population.wolf = 8750
        population.sheep = 116600
        population.grass = 874650
        """;
    return List.of(
        speedUp("a million birds", birds(1_000_000, 100)),
        speedUp("a million agents of prey-predator", preyPredator));
  }

  private String speedUp(String what, String config) throws IOException, InterruptedException {
    // Or the lone process would have a second core for its collector.
    String oneCore = "-XX:ActiveProcessorCount=1 -Xmx4g";
    Script.Timing one = script.run(config, oneCore, "launch --via local --threads 1 --peers 1");
    Script.Timing two = script.run(config, oneCore, "launch --via local --threads 1 --peers 2");
    one.requireDigestOf(two);
    return Goals.ratio(what + ", one process / two", one.stepSeconds(), two.stepSeconds(), "s")
        + System.lineSeparator()
        + Goals.ratio("  over the second half", one.warmSeconds(), two.warmSeconds(), "s");
  }

  List<String> size() throws IOException, InterruptedException {
    Script.Timing small = script.run(birds(1_000_000, 50), "", TWO_THREADS);
    Script.Timing large = script.run(birds(10_000_000, 50), "", TWO_THREADS);
    Script.Timing tight = script.run(birds(10_000_000, 50), "-Xmx1500m", TWO_THREADS);
    return List.of(
        Goals.ratio(
            "per agent-step, ten million birds / a million",
            large.nsPerAgentStep(),
            small.nsPerAgentStep(),
            "ns"),
        Goals.ratio(
            "per agent-step, ten million birds in 1,500 MB / a million",
            tight.nsPerAgentStep(),
            small.nsPerAgentStep(),
            "ns"));
  }

  List<String> largest() throws IOException, InterruptedException {
    Script.Timing run = script.run(birds(200_000_000, 2), "-Xmx21g", TWO_THREADS);
    return List.of(
        Goals.line("200 million birds in 21 GB: %.0f ns per agent-step", run.nsPerAgentStep()));
  }

  /** Each user makes one event in each step, so 17 steps make 30.6 million. */
  List<String> graph() throws IOException, InterruptedException {
    String config =
        """
        model = code-hosting
        steps = 17
        population.user = 1800000
        population.repository = 3200000
        """;
    Script.Timing run = script.run(config, "-Xmx7g", "run --peers 2");
    return List.of(whole("code-hosting, 30 million events on two peers in 7 GB", run));
  }

  /** The scenario, 200 times as large. */
  List<String> epidemic() throws IOException, InterruptedException {
    String config =
        """
        model = epidemic
        steps = 100
        world = 0 0 14142 8839
        world.wrap = none
        population.person = 10000000
        population.household = 3200000
        population.school = 5000
        population.workplace = 280000
        param.imports = 1000
        param.doses = 20000
        table.mixing.file =\s"""
            + script.root().resolve("config/epidemic-mixing.csv").toAbsolutePath();
    return List.of(whole("ten million people for 100 days", script.run(config, "", TWO_THREADS)));
  }

  /** On a grid of 317 by 317 junctions, which are about 30 apart. */
  List<String> commuters() throws IOException, InterruptedException {
    int side = 317;
    double[] shifts = new SplittableRandom(1).doubles(2L * side * side, 0, 16).toArray();
    IntFunction<String> junction =
        k ->
            Goals.line(
                "[%.2f,%.2f]",
                30 * (k % side) + shifts[2 * k], 30 * (k / side) + shifts[2 * k + 1]);
    StringJoiner streets =
        new StringJoiner(",", "{\"type\":\"MultiLineString\",\"coordinates\":[", "]}");
    for (int line = 0; line < 2 * side; line++) {
      int stride = line < side ? side : 1;
      streets.add(
          IntStream.iterate(line < side ? line : (line - side) * side, k -> k + stride)
              .limit(side)
              .mapToObj(junction)
              .collect(Collectors.joining(",", "[", "]")));
    }
    Path file = Files.writeString(Files.createTempFile("streets", ".geojson"), streets.toString());
    String config =
        """
        model = commuters
        steps = 700
        world = 0 0 9500 9500
        world.wrap = none
        population.person = 100000
        population.building = 5000
        routes.streets.file =\s"""
            + file;
    try {
      return List.of(whole("100,000 commuters for 700 steps", script.run(config, "", TWO_THREADS)));
    } finally {
      Files.delete(file);
    }
  }

  private static String whole(String what, Script.Timing run) {
    return Goals.line(
        "%s: %.0f s, %.0f of them in steps", what, run.wallSeconds(), run.stepSeconds());
  }

  static String birds(int count, int steps) {
    int side = Scenario.flockSide(count);
    return Goals.line(
        "model = flocking%nsteps = %d%nworld = 0 0 %d %d%npopulation.bird = %d",
        steps, side, side, count);
  }
}
