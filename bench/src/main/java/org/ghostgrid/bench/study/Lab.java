package org.ghostgrid.bench.study;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ghostgrid.Simulation;

/**
 * Runs the shipped scenarios as a user would, with one thread per peer, and reads their outputs.
 *
 * @param length the part of its steps that each run takes; below 1 only to try a study out
 */
record Lab(Path configs, double length) {
  private static final Pattern STEP_SECONDS =
      Pattern.compile("\"stepSeconds\"\\s*:\\s*([-+.\\deE]+)");

  /**
   * One run.
   *
   * @param wallMs per step
   * @param slowestCpuMs per step, that of whichever peer used most in it: what a step would take
   *     with a core for each peer and a free network
   */
  record Trial(Simulation.Result result, double wallMs, double slowestCpuMs) {
    double perStep(String counter) {
      return result.counters().getOrDefault(counter, 0L) / (double) result.steps();
    }
  }

  Simulation scenario(String name, long steps) {
    return Simulation.of(configs.resolve(name + ".properties"))
        .threads(1)
        .steps(Math.max(1, Math.round(steps * length)));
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
        Simulation.Result result = simulation.outputTo(folder).run();
        return new Trial(
            result,
            1e3 * stepSeconds(folder) / result.steps(),
            slowestCpuNs(folder) / 1e6 / result.steps());
      } finally {
        delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double stepSeconds(Path folder) throws IOException {
    Matcher found = STEP_SECONDS.matcher(Files.readString(folder.resolve("summary.json")));
    if (!found.find()) {
      throw new IOException("summary.json has no stepSeconds");
    }
    return Double.parseDouble(found.group(1));
  }

  private static double slowestCpuNs(Path folder) throws IOException {
    Map<String, Long> byStep = new HashMap<>();
    try (Reader in = Files.newBufferedReader(folder.resolve("peers.csv"))) {
      for (CSVRecord row : CSVFormat.DEFAULT.builder().setHeader().get().parse(in)) {
        byStep.merge(row.get("step"), Long.parseLong(row.get("cpuNs")), Math::max);
      }
    }
    byStep.remove("0");
    return byStep.values().stream().mapToDouble(Long::doubleValue).sum();
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
