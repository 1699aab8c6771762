package org.ghostgrid.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A sweep has the trials and results that it had in its release, and one begun there goes on. */
@Timeout(120)
class ReleasedSweepsTest {
  static List<Path> sweeps() throws IOException {
    return Releases.entriesOf("sweeps");
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void itIsRepeated(Path stored, @TempDir Path folder) throws IOException {
    Path copy = Releases.copy(stored, folder);
    List<Object> words = new ArrayList<>(List.of("sweep", copy.resolve("config.properties")));
    for (String option : Files.readAllLines(stored.resolve("options.txt"))) {
      words.add(option.replace("=./", "=" + copy + "/"));
    }
    words.addAll(List.of("--via=local", "--jobs=1", "--out=" + copy.resolve("results")));

    Console.succeeds(words.toArray());

    for (String table : List.of("trials.csv", "series.csv")) {
      assertThat(copy.resolve("results").resolve(table))
          .hasSameTextualContentAs(stored.resolve(table));
    }
  }
}
