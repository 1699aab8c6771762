package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.bench.SummaryFile;

/** Runs the {@code ghostgrid} script of a checkout, as a user would. */
record Script(Path root) {
  private static final long LIMIT_MINUTES = 30;

  /** What a run's summary says, and how long the whole command took. */
  record Timing(double agentSteps, double stepSeconds, double wallSeconds, String digest) {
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
              SummaryFile.number(out, "agentSteps"),
              SummaryFile.number(out, "stepSeconds"),
              wallSeconds,
              SummaryFile.text(out, "digest"));
      System.out.println(command + ": " + timing);
      return timing;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }
}
