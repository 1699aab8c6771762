package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The cluster of {@code testbed.sh}, whose user has the unpacked archive as her home. */
final class Testbed implements AutoCloseable {
  private static final Path SCRIPT =
      Path.of("src/test/resources/testbed/testbed.sh").toAbsolutePath();

  private final Lab lab;
  private final Process keeper;
  private final long front;

  /** Starts a service, which needs these programs. Under CI, what is missing fails the test. */
  Testbed(Path home, String service, String... programs) throws Exception {
    this(home, Optional.empty(), service, programs);
  }

  /** The same, perhaps with the unpacked packages of another Slurm. */
  Testbed(Path home, Optional<String> slurm, String service, String... programs) throws Exception {
    boolean able =
        "root".equals(System.getProperty("user.name"))
            && Stream.of(programs).allMatch(name -> Files.exists(Path.of("/usr/sbin", name)));
    String needs = "needs root and " + List.of(programs) + ", which .ci/run installs";
    assumeTrue(able || System.getenv("CI") != null, needs);
    assertThat(able).as(needs).isTrue();
    lab = new Lab(home);
    lab.unpackArchive(home);
    Child up = lab.start(List.of("sh", SCRIPT.toString(), "up", home.toString(), slurm.orElse("")));
    keeper = up.process();
    try {
      Lab.await("the testbed", () -> up.out().contains("ready") || !keeper.isAlive());
      assertThat(up.out()).as(up.err()).contains("ready");
      front = keeper.children().findFirst().orElseThrow().pid();
      admin("on", "h1", "chown", "-R", "alice:", "/home/alice");
      admin(service);
    } catch (Exception | AssertionError e) {
      lab.close();
      throw e;
    }
  }

  /** Runs a command of the script, and returns what it prints. */
  String admin(String... words) throws Exception {
    return finish(start(List.of(words)));
  }

  /** Starts a command on the front end. */
  Child user(String... words) throws IOException {
    List<String> command = new ArrayList<>(List.of("as-user", "JAVA_OPTS=" + Lab.LIGHT));
    command.addAll(List.of(words));
    return start(command);
  }

  /** The same, to its end. */
  String ask(String... words) throws Exception {
    return finish(user(words));
  }

  /** The user's JVMs, on any host, that have this argument. */
  List<ProcessHandle> jvms(String argument) {
    return new Child(keeper, SCRIPT, SCRIPT).jvms(argument);
  }

  /** Waits until the user has no process on any host. */
  void awaitNoProcess() throws Exception {
    Lab.await("every process to end", () -> admin("left").isBlank());
  }

  @Override
  public void close() throws IOException, InterruptedException {
    keeper.getOutputStream().close();
    keeper.waitFor(1, TimeUnit.MINUTES);
    lab.close();
  }

  private Child start(List<String> words) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("env", "-i", "/usr/bin/nsenter", "--target=" + front));
    command.addAll(
        List.of(
            "--net", "--uts", "--ipc", "--mount", "--pid", "/bin/sh", "/run/testbed/testbed.sh"));
    command.addAll(words);
    return lab.start(command);
  }

  private static String finish(Child child) throws Exception {
    assertThat(child.process().waitFor(2, TimeUnit.MINUTES)).as(child.err()).isTrue();
    assertThat(child.process().exitValue()).as(child.out() + child.err()).isZero();
    return child.out();
  }
}
