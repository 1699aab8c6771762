package org.ghostgrid.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.ghostgrid.runner.cli.Main;
import picocli.CommandLine;

/** Runs commands in this process, which {@code Main.main} would end, and keeps what they print. */
final class Console {
  private final StringWriter printed = new StringWriter();

  /** Runs a command that must succeed, and returns what it printed. */
  static String succeeds(Object... words) {
    Console console = new Console();
    assertThat(console.run(words)).as("%s: %s", Arrays.toString(words), console.printed()).isZero();
    return console.printed();
  }

  /** Returns 0 if the command succeeded. */
  int run(Object... words) {
    PrintWriter writer = new PrintWriter(printed, true);
    return new CommandLine(Main.class)
        .setOut(writer)
        .setErr(writer)
        .execute(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
  }

  String printed() {
    return printed.toString();
  }
}
