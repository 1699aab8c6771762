package org.ghostgrid.runner.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.cluster.process.JvmCommand;
import org.ghostgrid.cluster.process.LineProtocol;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;

/** A JVM that runs a {@link Tracer}. It waits at each point until it is told what to do. */
final class TracedProcess implements AutoCloseable {
  /** Of what else it prints, so much is kept to explain its end. */
  private static final int MAX_KEPT_LINES = 20;

  private static final long EXIT_SECONDS = 10;

  private final Process process;
  private final BufferedReader in;
  private final PrintStream out;
  private final Deque<String> printed = new ArrayDeque<>();

  TracedProcess(List<String> options, List<String> arguments) {
    List<String> command =
        new ArrayList<>(List.of(JvmCommand.ownJava(), "-XX:MaxRAMPercentage=40"));
    command.addAll(
        JvmCommand.ownOptions(
            JvmCommand.JIT_OPTIONS + "|-D|-Xmx|-Xss|-XX:(MaxRAM=|NewRatio|\\+Use)"));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Tracer.class.getName()));
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw RunFailure.peer("cannot start a JVM: " + Wording.reason(e), e);
    }
    in = process.inputReader(UTF_8);
    out = new PrintStream(process.getOutputStream(), false, UTF_8);
    tell(arguments.toArray(String[]::new));
  }

  void tell(String... words) {
    out.writeBytes(LineProtocol.encode(List.of(words)));
    out.flush();
  }

  /** Its next line. The run's own {@code timeout.step} bounds the wait. */
  List<String> next() {
    try {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        List<String> words = LineProtocol.decode(line);
        if (!words.isEmpty()) {
          return checked(words);
        }
        printed.add(Wording.printable(line));
        if (printed.size() > MAX_KEPT_LINES) {
          printed.remove();
        }
      }
    } catch (IOException e) {
      printed.add(Wording.reason(e));
    }
    throw RunFailure.peer(
        "a JVM that ran the model ended early:\n  " + String.join("\n  ", printed));
  }

  private static List<String> checked(List<String> words) {
    if (words.get(0).equals(Tracer.FAILED)) {
      throw new RunFailure(RunFailure.Blame.valueOf(words.get(1)), words.get(2));
    }
    return words;
  }

  @Override
  public void close() {
    try {
      process.destroyForcibly().waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
