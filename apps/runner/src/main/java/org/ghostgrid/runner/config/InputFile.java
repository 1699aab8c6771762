package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Words;

/**
 * A file that a run starts from. Peers compare its hash, and the output folder gets a copy.
 *
 * @param key the one that names it
 * @param copy its name in the output folder
 */
public record InputFile(String key, Path path, String hash, String copy) {
  /** Reads a file. */
  interface Opener<T> {
    T open(Path path) throws IOException;
  }

  /** Reads the file that an entry names; empty after a problem, which is reported. */
  static <T> Optional<T> open(Entries entries, Entry entry, Opener<T> opener) {
    Optional<Path> path = entries.parse(entry, name -> resolve(entry));
    if (path.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(opener.open(path.get()));
    } catch (IOException e) {
      String advice = entry.value().matches("(?s).*[\\\\\\p{Cc}].*") ? "; write paths with /" : "";
      entries.refuse(
          entry,
          "cannot read "
              + Words.printable(path.get().toString())
              + ": "
              + Words.reason(e)
              + advice);
    } catch (BadLine e) {
      entries.problems().add(e.in(path.get()), e.getMessage());
    }
    return Optional.empty();
  }

  private static Path resolve(Entry entry) {
    try {
      return entry.folder().resolve(entry.value());
    } catch (InvalidPathException e) {
      throw new BadValue(Words.quote(entry.value()) + " is not a path: " + e.getReason());
    }
  }
}
