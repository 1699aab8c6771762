package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
   */
  record Timing(
      double agentSteps,
      double stepSeconds,
      double warmSeconds,
      double wallSeconds,
      String digest) {
    double nsPerAgentStep() {
      return 1e9 * stepSeconds / agentSteps;
    }
  }

  /** Takes the config's lines, and a command with its options. */
  Timing run(String config, String javaOptions, String command)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("ghostgrid-goal");
    try {
      Path out = folder.resolve("out");
      Path file =
          Files.writeString(folder.resolve("run.properties"), config + "\noutput.frames = none\n");
      List<String> words = new ArrayList<>(List.of(root.resolve("ghostgrid").toString()));
      words.addAll(List.of(command.split(" ")));
      words.addAll(List.of(file.toString(), "--quiet", "--out", out.toString()));
      ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
      builder.environment().put("JAVA_OPTS", javaOptions);
      long startNs = System.nanoTime();
      Process process = builder.start();
      if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
        process.destroyForcibly();
        throw new IOException("failed: " + words);
      }
      double wallSeconds = (System.nanoTime() - startNs) / 1e9;
      Timing timing =
          new Timing(
              Outputs.number(out, "agentSteps"),
              Outputs.number(out, "stepSeconds"),
              warmSeconds(out),
              wallSeconds,
              Outputs.text(out, "digest"));
      System.out.println(command + ": " + timing);
      return timing;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static double warmSeconds(Path out) throws IOException {
    List<List<CSVRecord>> steps = Outputs.peers(out);
    return steps.stream()
            .skip(steps.size() / 2)
            .map(peers -> peers.get(0))
            .flatMap(row -> Stream.of("computeNs", "exchangeNs", "waitNs").map(row::get))
            .mapToLong(Long::parseLong)
            .sum()
        / 1e9;
  }
}
