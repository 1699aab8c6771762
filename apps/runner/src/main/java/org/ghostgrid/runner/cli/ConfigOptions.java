package org.ghostgrid.runner.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Adds what only a new run is given. */
final class ConfigOptions extends ConfigOverrides {
  @Parameters(paramLabel = "CONFIG", description = "The config file.")
  void setFile(Path config) {
    file = config;
  }

  @Option(names = "--seed", paramLabel = "N", description = "The seed of all random numbers.")
  void setSeed(String text) {
    seed = text;
  }
}
