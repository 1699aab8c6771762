package org.ghostgrid.shipped;

import java.nio.file.Path;
import java.util.Arrays;
import org.ghostgrid.Simulation;

/** The ready scenarios, as the tests of the shipped models' behaviour start them. */
final class Scenarios {
  static final Path FOLDER = Path.of("..", "..", "config");

  private Scenarios() {}

  static Simulation of(String name) {
    return Simulation.of(FOLDER.resolve(name + ".properties"));
  }

  static double last(Simulation.Result result, String column) {
    return result.series(column)[(int) result.steps()];
  }

  static double total(Simulation.Result result, String column) {
    return Arrays.stream(result.series(column)).sum();
  }
}
