package org.ghostgrid.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The test resources of all releases. Each stores only what those before it do not. */
final class Releases {
  private static final Path RESOURCES = Path.of("src/test/resources");

  private Releases() {}

  /** What the releases have in their folders of a name, such as {@code runs}. */
  static List<Path> entriesOf(String folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (Path release : entriesOf(RESOURCES)) {
      if (nameOf(release).startsWith("release-") && Files.exists(release.resolve(folder))) {
        entries.addAll(entriesOf(release.resolve(folder)));
      }
    }
    return entries;
  }

  static List<Path> entriesOf(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** Copies a stored folder into another, where commands may change it. */
  static Path copy(Path stored, Path parent) throws IOException {
    Path copy = parent.resolve(nameOf(stored));
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(stored.relativize(file)));
      }
    }
    return copy;
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
