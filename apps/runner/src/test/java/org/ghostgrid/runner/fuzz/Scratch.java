package org.ghostgrid.runner.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;

/** A folder for a fuzzer's files, which lasts as long as the JVM. */
final class Scratch {
  private static final int MAX_MESSAGE_CHARS = 100_000;
  private static final Path FOLDER = make();

  private Scratch() {}

  static Path write(String name, byte[] content) throws IOException {
    return Files.write(FOLDER.resolve(name), content);
  }

  /** A refusal blames the input, in words of bounded length that a terminal would not act on. */
  static void requireClear(RunFailure failure) {
    if (failure.blame() != RunFailure.Blame.INPUT) {
      throw failure;
    }
    requireClear(failure.getMessage());
  }

  static void requireClear(String message) {
    if (message.isBlank()
        || message.length() > MAX_MESSAGE_CHARS
        || message.chars().anyMatch(letter -> letter != '\n' && Character.isISOControl(letter))) {
      throw new AssertionError("an unclear refusal: " + Wording.printable(message));
    }
  }

  private static Path make() {
    try {
      Path folder = Files.createTempDirectory("ghostgrid-fuzz");
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
