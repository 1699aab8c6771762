package org.ghostgrid.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs one of the scripts that have other programs write files, and say what is in them. */
public final class Oracle {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String READ = ".read";

  private Oracle() {}

  /** Returns the files that it described. Under CI, a missing program fails the test. */
  public static List<Path> run(String script, Path folder) throws Exception {
    assumeTrue(
        System.getenv("CI") != null
            || Files.exists(Path.of("/usr/lib/python3/dist-packages/osgeo")),
        "needs Debian's GDAL, NetworkX, pandas and SciPy for Python, which .ci/run installs");
    Path log = folder.resolve("log");
    Process python =
        new ProcessBuilder(
                PYTHON, Path.of("src/test/resources/oracles", script).toAbsolutePath().toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(python.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      python.destroyForcibly();
    }
    assertThat(python.exitValue()).as(Files.readString(log)).isZero();
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(Path::toString)
          .filter(name -> name.endsWith(READ))
          .sorted()
          .map(name -> Path.of(name.substring(0, name.length() - READ.length())))
          .toList();
    }
  }

  /** The lines of a file's description, each cut at a mark. */
  public static List<List<String>> read(Path file, String mark) throws IOException {
    return Files.readAllLines(Path.of(file + READ)).stream()
        .map(line -> List.of(line.split(mark, -1)))
        .toList();
  }
}
