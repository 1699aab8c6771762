package org.ghostgrid.runner.input;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;

/**
 * Reports a file's bad rows. One fault, such as a missing column, may spoil all; it is told once.
 */
final class RowFaults {
  static final int MAX_TOLD = 20;

  private final Path file;
  private final Problems problems;
  private final String noun;
  private final Set<String> told = new HashSet<>();
  private long untold;

  RowFaults(Path file, Problems problems, String noun) {
    this.file = file;
    this.problems = problems;
    this.noun = noun;
  }

  /** The prefix says where, in a file that has no lines. */
  void add(long line, String prefix, String message) {
    if (told.size() < MAX_TOLD && told.add(message)) {
      problems.add(new Location(file.toString(), line), prefix + message);
    } else {
      untold++;
    }
  }

  void finish() {
    if (untold > 0) {
      problems.add(
          Location.of(file.toString()),
          "besides those named, " + Wording.count(untold, noun) + " cannot be read");
    }
  }
}
