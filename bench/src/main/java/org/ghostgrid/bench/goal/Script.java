package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.bench.Outputs;

/** Runs the {@code ghostgrid} script of a checkout, as a user would. */
record Script(Path root) {
  private static final long LIMIT_MINUTES = 30;

  /**
   * What a run's outputs say, and how long the whole command took.
   *
   * @param warmSeconds of the second half of the steps, by when the JIT has finished
   * @param warmCpuSeconds of all peers' stepping threads in that half
   * @param medianStepNs of that half too
   */
  record Timing(
      double agentSteps,
      double stepSeconds,
      double warmSeconds,
      double warmCpuSeconds,
      double medianStepNs,
      double wallSeconds,
      String digest) {
    double nsPerAgentStep() {
      return 1e9 * stepSeconds / agentSteps;
    }

    double otherSeconds() {
      return wallSeconds - stepSeconds;
    }

    void requireDigestOf(Timing other) {
      if (!digest.equals(other.digest)) {
        throw new IllegalStateException("the digests differ: " + digest + ", " + other.digest);
      }
    }
  }

  /** Takes the config's lines, a command with its options, and any words that may hold spaces. */
  Timing run(String config, String javaOptions, String command, String... more)
      throws IOException, InterruptedException {
    String script = root.resolve("ghostgrid").toAbsolutePath().toString();
    // The script builds a stale jar, which must not be timed.
    List<String> build = List.of(script, "--version");
    await(
        new ProcessBuilder(build)
            .inheritIO()
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start(),
        build);
    Path folder = Files.createTempDirectory("ghostgrid-goal");
    try {
      Path out = folder.resolve("out");
      Path file =
          Files.writeString(folder.resolve("run.properties"), config + "\noutput.frames = none\n");
      List<String> words = new ArrayList<>(List.of(script));
      words.addAll(List.of(command.split(" ")));
      words.addAll(List.of(more));
      words.addAll(List.of(file.toString(), "--quiet", "--out", out.toString()));
      ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
      builder.environment().put("JAVA_OPTS", javaOptions);
      long startNs = System.nanoTime();
      await(builder.start(), words);
      double wallSeconds = (System.nanoTime() - startNs) / 1e9;
      long[] warm = warmStepsNs(out);
      Timing timing =
          new Timing(
              Outputs.number(out, "agentSteps"),
              Outputs.number(out, "stepSeconds"),
              Arrays.stream(warm).sum() / 1e9,
              warmCpuSeconds(out),
              (warm[(warm.length - 1) / 2] + warm[warm.length / 2]) / 2.0,
              wallSeconds,
              Outputs.text(out, "digest"));
      System.out.println(command + ": " + timing);
      return timing;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  static void await(Process process, List<String> words) throws IOException, InterruptedException {
    if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
      process.destroyForcibly();
      throw new IOException("failed: " + words);
    }
  }

  /** Peer 0's time for each step of the second half, from the shortest up. */
  private static long[] warmStepsNs(Path out) throws IOException {
    List<List<CSVRecord>> steps = Outputs.peers(out);
    return steps.stream()
        .skip(steps.size() / 2)
        .map(peers -> peers.get(0))
        .mapToLong(
            row ->
                Stream.of("computeNs", "exchangeNs", "waitNs")
                    .map(row::get)
                    .mapToLong(Long::parseLong)
                    .sum())
        .sorted()
        .toArray();
  }

  private static double warmCpuSeconds(Path out) throws IOException {
    List<List<CSVRecord>> steps = Outputs.peers(out);
    return steps.stream()
            .skip(steps.size() / 2)
            .flatMap(List::stream)
            .mapToLong(row -> Long.parseLong(row.get("cpuNs")))
            .sum()
        / 1e9;
  }
}
