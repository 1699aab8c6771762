package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigEntry;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that override a config. Values stay text here, to be checked along with the file's.
 */
class ConfigOverrides {
  Path file = Path.of("");
  @Nullable String seed;

  @Option(names = "--steps", paramLabel = "N", description = "The step to run to.")
  @Nullable String steps;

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

  private @Nullable ModelCatalog catalog;

  /** Prints the notes and warnings, which even a quiet run should not hide. */
  Config read(ConfigUse use, PrintWriter err) {
    Config config = readQuietly(use, peers);
    config.notes().forEach(note -> err.println("note: " + note));
    config.warnings().forEach(warning -> err.println("warning: " + warning));
    return config;
  }

  /** The count of peers stands in for the option, and null keeps the layout. */
  Config readQuietly(ConfigUse use, @Nullable String count) {
    return ConfigReader.read(sources(count), use);
  }

  ConfigSources sources(@Nullable String count) {
    ConfigEntry layout = count == null ? null : ConfigEntry.option("peers", count, "--peers");
    return new ConfigSources(file, overrides(), layout, catalog(), null);
  }

  /** The config of one trial of a sweep. A varied count of peers replaces the layout. */
  Config readTrial(ConfigUse use, Map<String, String> values) {
    List<ConfigEntry> overrides = overrides();
    // Nobody is there to watch a trial, or to start one that is paused.
    overrides.add(ConfigEntry.option("view", "false", "sweep"));
    ConfigEntry layout = peers == null ? null : ConfigEntry.option("peers", peers, "--peers");
    for (Map.Entry<String, String> value : values.entrySet()) {
      ConfigEntry entry = ConfigEntry.option(value.getKey(), value.getValue(), "--vary");
      if (entry.key().equals("peers") && layout == null) {
        layout = entry;
      } else {
        overrides.removeIf(given -> given.key().equals("seed") && entry.key().equals("seed"));
        overrides.add(entry);
      }
    }
    return ConfigReader.read(new ConfigSources(file, overrides, layout, catalog(), null), use);
  }

  /** The same options for another process, but for {@code --peers}. */
  List<String> arguments() {
    List<String> words = new ArrayList<>(List.of(file.toAbsolutePath().toString()));
    overrides().forEach(entry -> words.add("--set=" + entry.key() + "=" + entry.value()));
    catalog().classpath().forEach(path -> words.add("--classpath=" + path.toAbsolutePath()));
    return words;
  }

  /** Refuses a pipe, which only one process could read. */
  void requireFile() {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw RunFailure.input(file + ": other processes must read it too, so save it as a file");
    }
  }

  /** What another host must see to read this config. */
  List<Path> pathsOf(Config config) {
    List<Path> paths = new ArrayList<>(List.of(Path.of(""), file));
    paths.addAll(config.classpath());
    config.inputs().files().forEach(input -> paths.add(input.path()));
    return paths;
  }

  ModelCatalog catalog() {
    if (catalog == null) {
      catalog = classpath.catalog();
    }
    return catalog;
  }

  private List<ConfigEntry> overrides() {
    List<ConfigEntry> overrides = new ArrayList<>();
    add(overrides, "steps", steps);
    add(overrides, "seed", seed);
    add(overrides, "threads", threads);
    add(overrides, "view", view ? "true" : null);
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      overrides.add(ConfigEntry.option(parts[0], parts.length == 2 ? parts[1] : "", "--set"));
    }
    return overrides;
  }

  private static void add(List<ConfigEntry> overrides, String key, @Nullable String value) {
    if (value != null) {
      overrides.add(ConfigEntry.option(key, value, "--" + key));
    }
  }
}
