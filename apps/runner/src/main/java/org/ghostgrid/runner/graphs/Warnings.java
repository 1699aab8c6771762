package org.ghostgrid.runner.graphs;

import java.nio.file.Path;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Problems;

/** Warnings about one file. */
record Warnings(Path file, Problems problems) {
  /** The line is 0 for the file as a whole. */
  void add(long line, String message) {
    problems.warn(new Place(file.toString(), line), message);
  }
}
