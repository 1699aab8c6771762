package org.ghostgrid.runner.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds, and all that it has found. */
class FuzzedInputsTest {
  private static final Path INPUTS =
      Path.of("src/test/resources/org/ghostgrid/runner/checkpoint/CheckpointFuzzerInputs");

  static List<Path> inputs() throws IOException {
    try (Stream<Path> files = Files.walk(INPUTS)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void seedsAreReadAndTheRestRefused(Path input) throws IOException {
    String outcome = CheckpointFuzzer.outcomeOf(Files.readAllBytes(input));
    assertThat(outcome.equals("read"))
        .as(outcome)
        .isEqualTo(input.getFileName().toString().startsWith("seed"));
  }

  @Test
  void aPartCutAnywhereIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(INPUTS.resolve("seed-part"));
    for (int length = 1; length < whole.length; length++) {
      assertThat(CheckpointFuzzer.outcomeOf(Arrays.copyOf(whole, length)))
          .isEqualTo("it is cut short");
    }
  }
}
