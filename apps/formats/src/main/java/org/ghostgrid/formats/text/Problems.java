package org.ghostgrid.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects what is wrong with the input, so that the user can mend it all in one go. */
public final class Problems {
  private static final int MAX_SHOWN = 100;

  private record Problem(Location place, String message) {}

  private final List<Problem> shown = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private long count;

  public void add(Location place, String message) {
    if (count++ < MAX_SHOWN) {
      shown.add(new Problem(place, message));
    }
  }

  public void warn(Location place, String message) {
    if (warnings.size() < MAX_SHOWN) {
      warnings.add(place + ": " + message);
    }
  }

  public Warnings warningsOf(Path file) {
    return (line, message) -> warn(new Location(file.toString(), line), message);
  }

  /** Something done to the input that is no fault, but that the user must know of. */
  public void note(String message) {
    notes.add(message);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public long count() {
    return count;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** All problems so far, a line each. */
  public String describe() {
    List<String> lines = new ArrayList<>();
    shown.stream()
        .sorted(
            Comparator.comparing((Problem problem) -> problem.place.source())
                .thenComparingLong(problem -> problem.place.line()))
        .forEach(problem -> lines.add(problem.place + ": " + problem.message));
    if (count > MAX_SHOWN) {
      lines.add("and " + (count - MAX_SHOWN) + " more");
    }
    if (count > 1) {
      lines.add(0, count + " problems:");
    }
    return String.join("\n  ", lines);
  }
}
