package org.ghostgrid.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every stored run gives the series, digest, counters and final files that it gave in its release.
 */
class ReleasedRunsTest {
  /** Peers, threads and distribution. */
  private static final List<Arguments> LAYOUTS =
      List.of(
          Arguments.of(1, 1, "environment"),
          Arguments.of(3, 2, "environment"),
          Arguments.of(2, 1, "agents"));

  static Stream<Arguments> runs() throws IOException {
    return StoredRun.all().stream()
        .flatMap(
            run ->
                LAYOUTS.stream()
                    .map(Arguments::get)
                    .map(layout -> Arguments.of(run, layout[0], layout[1], layout[2])));
  }

  @ParameterizedTest(name = "{0} on {1} peers of {2} threads, by {3}")
  @MethodSource("runs")
  void itIsRepeated(
      StoredRun stored, int peers, int threads, String distribution, @TempDir Path results)
      throws Exception {
    Simulation simulation =
        Simulation.of(stored.config())
            .peers(peers)
            .threads(threads)
            .set("distribution", distribution)
            .set("output.agents", "final")
            .set("output.frames", "none")
            .outputTo(results);

    stored.withItsModel(simulation::run);

    stored.isRepeatedIn(results);
  }

  @Test
  void verifyingOneGivesItsDigest() throws IOException {
    StoredRun stored = StoredRun.named("shipped-schelling");

    assertThat(stored.expected()).contains("digest " + Simulation.of(stored.config()).verify());
  }
}
