package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** For tests that give commands in this process, in a folder of their own. */
abstract class InFolder {
  @TempDir Path folder;
  String out = "";
  String err = "";

  Map<Path, String> snapshot(String name) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder.resolve(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.size(file) + " " + Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  /** The folder "o" must be left as it was. */
  void refuses(String line, String... words) throws IOException {
    Map<Path, String> before = snapshot("o");
    assertThat(execute(line)).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("Exception");
    assertThat(snapshot("o")).isEqualTo(before);
  }

  void succeeds(String line) {
    int status = execute(line);
    assertThat(status).as(err).isZero();
  }

  /** An @ stands for the test's folder. */
  int execute(String line) {
    StringWriter printed = new StringWriter();
    StringWriter said = new StringWriter();
    String[] args =
        Stream.of(line.split(" +"))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    int status = Main.execute(new PrintWriter(printed, true), new PrintWriter(said, true), args);
    out = printed.toString();
    err = said.toString();
    return status;
  }
}
