package org.ghostgrid.net;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds, and all that it has found. It throws if one is misread. */
class FindingsTest {
  static List<Path> inputs() throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of("src/test/resources/org/ghostgrid/net/FrameFuzzerInputs"))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void isReadOrClearlyRefused(Path input) throws IOException {
    new FrameFuzzer().fuzz(Files.readAllBytes(input));
  }
}
