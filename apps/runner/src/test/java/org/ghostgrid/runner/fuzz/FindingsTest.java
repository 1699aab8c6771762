package org.ghostgrid.runner.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzers' seeds, and all that they have found. Each throws if it is misread. */
class FindingsTest {
  private static final Path INPUTS = Path.of("src/test/resources/org/ghostgrid/runner/fuzz");

  static List<Path> inputs() throws IOException {
    try (Stream<Path> files = Files.walk(INPUTS)) {
      return files.filter(Files::isRegularFile).map(INPUTS::relativize).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void isReadOrClearlyRefused(Path input) throws IOException {
    byte[] data = Files.readAllBytes(INPUTS.resolve(input));
    switch (input.getName(0).toString()) {
      case "MapFuzzerInputs" -> new MapFuzzer().fuzz(data);
      case "RasterFuzzerInputs" -> new RasterFuzzer().fuzz(data);
      case "ConfigFuzzerInputs" -> new ConfigFuzzer().fuzz(data);
      case "GraphFuzzerInputs" -> new GraphFuzzer().fuzz(data);
      case "HostsFuzzerInputs" -> new HostsFuzzer().fuzz(data);
      default -> throw new AssertionError("no fuzzer for " + input);
    }
  }
}
