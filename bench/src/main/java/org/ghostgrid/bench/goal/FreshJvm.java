package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.bench.TimedSteps;

/** Runs a main class that reports by {@link TimedSteps}, with the script's JVM flags. */
final class FreshJvm {
  private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");

  /** The seconds of the steps, and of the whole command. */
  record Elapsed(double stepSeconds, double wallSeconds) {}

  private FreshJvm() {}

  /** Runs so many copies side by side, and gives the times of the slowest. */
  static Elapsed run(int copies, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> words = java();
    words.add(main.getName());
    Stream.of(arguments).map(String::valueOf).forEach(words::add);
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
    List<Process> processes = new ArrayList<>();
    try {
      long startNs = System.nanoTime();
      for (int i = 0; i < copies; i++) {
        processes.add(builder.start());
      }
      for (Process process : processes) {
        String said = process.inputReader().readLine();
        if (!TimedSteps.READY.equals(said)) {
          throw new IOException(main.getSimpleName() + " did not start: " + said);
        }
      }
      for (Process process : processes) {
        process.getOutputStream().close();
      }
      double stepSeconds = 0;
      for (Process process : processes) {
        Script.await(process, words);
        stepSeconds = Math.max(stepSeconds, Double.parseDouble(process.inputReader().readLine()));
      }
      Elapsed elapsed = new Elapsed(stepSeconds, (System.nanoTime() - startNs) / 1e9);
      System.out.println(
          copies + " of " + main.getSimpleName() + " " + List.of(arguments) + ": " + elapsed);
      return elapsed;
    } finally {
      processes.forEach(Process::destroyForcibly);
    }
  }

  /**
   * Runs a main class that needs the script's commands to the JIT too, and returns the line that it
   * prints.
   */
  static String ask(Path root, Class<?> main, Object argument)
      throws IOException, InterruptedException {
    List<String> words = java();
    words.add("-XX:CompileCommandFile=" + root.resolve("config/jit-commands.txt"));
    words.add("@" + root.resolve("config/jit-options.txt"));
    words.addAll(List.of(main.getName(), argument.toString()));
    Process process =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Script.await(process, words);
    return process.inputReader().readLine();
  }

  private static List<String> java() throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(
        List.of(
            "-XX:+UseParallelGC",
            "-XX:GCTimeRatio=19",
            "-XX:NewRatio=9",
            "-XX:MaxRAMPercentage=75"));
    if (Files.isReadable(HUGE_PAGES) && Files.readString(HUGE_PAGES).contains("[madvise]")) {
      words.add("-XX:+UseTransparentHugePages");
    }
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    return words;
  }
}
