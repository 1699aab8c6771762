package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.util.List;

/** The goals that need processes of their own, with the script's own JVM flags. */
record WholeRuns(Script script) {
  private static final String TWO_THREADS = "run --threads 2";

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
        speedUp("a million birds", birds(1_000_000, 100), "1.7"),
        speedUp("a million agents of prey-predator", preyPredator, "1.6"));
  }

  private String speedUp(String what, String config, String goal)
      throws IOException, InterruptedException {
    // Or the lone process would have a second core for its collector.
    String oneCore = "-XX:ActiveProcessorCount=1 -Xmx4g";
    Script.Timing one = script.run(config, oneCore, "launch --via local --threads 1 --peers 1");
    Script.Timing two = script.run(config, oneCore, "launch --via local --threads 1 --peers 2");
    if (!one.digest().equals(two.digest())) {
      throw new IllegalStateException("the digests differ");
    }
    return Goals.ratio(
            what + ", one process / two", one.stepSeconds(), two.stepSeconds(), "s", goal)
        + System.lineSeparator()
        + Goals.ratio("  over the second half", one.warmSeconds(), two.warmSeconds(), "s", goal);
  }

  List<String> size() throws IOException, InterruptedException {
    Script.Timing small = script.run(birds(1_000_000, 50), "", TWO_THREADS);
    Script.Timing large = script.run(birds(10_000_000, 50), "", TWO_THREADS);
    Script.Timing tight = script.run(birds(10_000_000, 50), "-Xmx2500m", TWO_THREADS);
    return List.of(
        Goals.ratio(
            "per agent-step, ten million birds / a million",
            large.nsPerAgentStep(),
            small.nsPerAgentStep(),
            "ns",
            "at most 1.3"),
        Goals.line(
            "ten million birds in 2,500 MB: %.0f ns per agent-step", tight.nsPerAgentStep()));
  }

  List<String> largest() throws IOException, InterruptedException {
    Script.Timing run = script.run(birds(100_000_000, 4), "-Xmx21g", TWO_THREADS);
    return List.of(
        Goals.line("100 million birds in 21 GB: %.0f ns per agent-step", run.nsPerAgentStep()));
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
    return List.of(
        Goals.line(
            "code-hosting, 30 million events on two peers in 7 GB: %.0f s, %.0f of them in steps (goal: 120)",
            run.wallSeconds(), run.stepSeconds()));
  }

  private static String birds(long count, int steps) {
    long side = 15 * Math.round(10 * Math.sqrt(count / 400.0));
    return Goals.line(
        "model = flocking%nsteps = %d%nworld = 0 0 %d %d%npopulation.bird = %d",
        steps, side, side, count);
  }
}
