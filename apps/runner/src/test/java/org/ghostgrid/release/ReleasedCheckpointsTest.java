package org.ghostgrid.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Folders that 1.0.0 left half way through a stored run still open, and resume to its end. */
class ReleasedCheckpointsTest {
  @TempDir Path folder;

  static List<String> saved() throws IOException {
    return StoredRun.namesIn("saved");
  }

  @ParameterizedTest
  @MethodSource("saved")
  void itResumesAsItWasLaidOut(String name) throws Exception {
    resume(name);
  }

  @ParameterizedTest
  @MethodSource("saved")
  void itResumesOnOtherPeersInTheOtherDistribution(String name) throws Exception {
    boolean byAgents = setting(original(name), "distribution").equals("agents");
    resume(name, "--peers=4", "--set=distribution=" + (byAgents ? "environment" : "agents"));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void itsOutputsOpen(String name) throws Exception {
    Path copy = copyOf(name);
    String digest = StoredRun.field(Files.readString(copy.resolve("summary.json")), "digest");

    Console.succeeds("report", copy);

    assertThat(copy.resolve("report.html")).content().contains(digest);
    assertThat(Console.succeeds("resume", copy)).contains("digest " + digest);
  }

  private void resume(String name, String... options) throws Exception {
    StoredRun whole = new StoredRun(name);
    Path copy = copyOf(name);
    List<Object> words = new ArrayList<>(List.of("resume", copy, "--set=output.agents=final"));
    words.add("--set=checkpoint.every=0");
    words.add("--steps=" + setting(whole.config().getParent(), "steps"));
    words.addAll(List.of(options));

    String printed = Console.succeeds(words.toArray());

    // A run that started again from step 0 would end alike.
    assertThat(printed).contains("checkpoint of step " + setting(original(name), "steps"));
    whole.isRepeatedIn(copy);
  }

  private static Path original(String name) {
    return StoredRun.RELEASE.resolve("saved").resolve(name);
  }

  private Path copyOf(String name) throws IOException {
    Path copy = folder.resolve(name);
    try (Stream<Path> files = Files.walk(original(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(original(name).relativize(file)));
      }
    }
    return copy;
  }

  private static String setting(Path run, String key) throws IOException {
    return Files.readAllLines(run.resolve("config.properties")).stream()
        .filter(line -> line.startsWith(key + " = "))
        .map(line -> line.split(" = ")[1])
        .findFirst()
        .orElseThrow();
  }
}
