package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A shell outside the checkout, with a Maven repository of its own. That links to the user's for
 * all but {@code org/ghostgrid}, so libraries are fetched once, and nothing is installed there.
 */
final class Outsider implements AutoCloseable {
  static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

  private final Path folder;
  private final Lab lab;
  private final List<Path> links = new ArrayList<>();

  Outsider(Path folder) throws IOException {
    this.folder = folder;
    lab = new Lab(folder);
    Path cache = Path.of(System.getProperty("localRepository"));
    linkAllBut("org", cache, repository());
    linkAllBut("ghostgrid", cache.resolve("org"), repository().resolve("org"));
    Path maven = Files.createDirectory(folder.resolve("bin")).resolve("mvn");
    Files.writeString(
        maven,
        "#!/bin/sh\nexec '%s/bin/mvn' -B -ntp -Dmaven.repo.local='%s' \"$@\"\n"
            .formatted(System.getProperty("maven.home"), repository()));
    assertThat(maven.toFile().setExecutable(true)).isTrue();
  }

  Path repository() {
    return folder.resolve("repository");
  }

  /** Runs commands until one fails, which fails the test. They may use $CHECKOUT and $ARCHIVE. */
  Child run(String commands) throws Exception {
    String java = System.getProperty("java.home");
    Child shell =
        lab.start(
            List.of(
                "env",
                "PATH=" + folder.resolve("bin") + ":" + java + "/bin:" + System.getenv("PATH"),
                "JAVA_HOME=" + java,
                "CHECKOUT=" + CHECKOUT,
                "ARCHIVE=" + System.getProperty("ghostgrid.archive"),
                "sh",
                "-ec",
                commands));
    boolean ended = shell.process().waitFor(Child.PATIENCE_SECONDS, TimeUnit.SECONDS);
    shell.process().descendants().forEach(ProcessHandle::destroyForcibly);
    assertThat(ended && shell.process().exitValue() == 0).as(shell.out() + shell.err()).isTrue();
    return shell;
  }

  @Override
  public void close() throws IOException, InterruptedException {
    lab.close();
    for (Path link : links) {
      Files.delete(link);
    }
  }

  private void linkAllBut(String name, Path from, Path into) throws IOException {
    Files.createDirectories(into);
    for (File entry : from.toFile().listFiles()) {
      if (!entry.getName().equals(name)) {
        links.add(Files.createSymbolicLink(into.resolve(entry.getName()), entry.toPath()));
      }
    }
  }
}
