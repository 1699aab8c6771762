package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.Entry;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.config.Sources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A config and what overrides it. Values stay text here, to be checked along with the file's. */
final class ConfigOptions {
  @Parameters(paramLabel = "CONFIG", description = "The config file.")
  Path file;

  @Option(names = "--steps", paramLabel = "N", description = "How many steps to run.")
  @Nullable String steps;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of all random numbers.")
  @Nullable String seed;

  @Option(
      names = "--peers",
      paramLabel = "N",
      description = "Replaces the slices by N automatic ones.")
  @Nullable String peers;

  @Option(names = "--threads", paramLabel = "N", description = "Threads per peer.")
  @Nullable String threads;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets a key of the config. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--view", description = "Serves a live page from peer 0, and prints its address.")
  boolean view;

  @Mixin ClasspathOption classpath;

  /** Prints the notes and warnings, which even a quiet run should not hide. */
  Config read(Purpose purpose, PrintWriter err) {
    List<Entry> overrides = new ArrayList<>();
    add(overrides, "steps", steps);
    add(overrides, "seed", seed);
    add(overrides, "threads", threads);
    add(overrides, "view", view ? "true" : null);
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      overrides.add(Entry.option(parts[0], parts.length == 2 ? parts[1] : "", "--set"));
    }
    Entry layout = peers == null ? null : Entry.option("peers", peers, "--peers");
    Config config =
        ConfigReader.read(new Sources(file, overrides, layout, classpath.catalog(), null), purpose);
    config.notes().forEach(note -> err.println("note: " + note));
    config.warnings().forEach(warning -> err.println("warning: " + warning));
    return config;
  }

  private static void add(List<Entry> overrides, String key, @Nullable String value) {
    if (value != null) {
      overrides.add(Entry.option(key, value, "--" + key));
    }
  }
}
