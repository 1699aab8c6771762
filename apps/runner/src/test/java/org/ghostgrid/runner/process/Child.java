package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test started, and the files that take what it prints. */
record Child(Process process, Path outFile, Path errFile) {
  static final long PATIENCE_SECONDS = 600;

  String out() throws IOException {
    return Files.readString(outFile);
  }

  String err() throws IOException {
    return Files.readString(errFile);
  }

  /**
   * Waits for it to end with a status and no stack trace or JVM warning; returns standard error.
   */
  String ends(int status, long withinSeconds) throws Exception {
    assertThat(process.waitFor(withinSeconds, TimeUnit.SECONDS))
        .as("ended in time: %s", err())
        .isTrue();
    assertThat(process.exitValue()).as(err()).isEqualTo(status);
    assertThat(err()).doesNotContain("\tat ", "WARNING");
    return err();
  }

  String ends(int status) throws Exception {
    return ends(status, PATIENCE_SECONDS);
  }

  String digest() throws Exception {
    ends(0);
    Matcher digest = Pattern.compile("digest ([0-9a-f]{32})").matcher(out());
    assertThat(digest.find()).as(out()).isTrue();
    return digest.group(1);
  }

  void freeze() throws Exception {
    signal("STOP", process.toHandle());
  }

  static void signal(String name, ProcessHandle target) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + target.pid()).start().waitFor())
        .isZero();
  }

  /** An orphan that nobody has reaped is alive to Java, but has no command. */
  static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** The JVMs that it has started with this argument. */
  List<ProcessHandle> jvms(String argument) {
    return process
        .descendants()
        .filter(one -> List.of(one.info().arguments().orElse(new String[0])).contains(argument))
        .toList();
  }
}
