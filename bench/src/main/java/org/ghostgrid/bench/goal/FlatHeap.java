package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigEntry;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.run.Run;
import org.ghostgrid.runner.run.RunListener;

/** The live heap through a long run of prey-predator on two peers, with all its usual outputs. */
final class FlatHeap implements RunListener {
  private static final int STEPS = 100_000;
  private static final int SAMPLES = 10;

  private final List<String> samples = new ArrayList<>();

  static List<String> measure() throws IOException {
    List<ConfigEntry> keys = new ArrayList<>();
    Map.of(
            "model", "prey-predator",
            "world", "0 0 200 200",
            "population.wolf", "150",
            "population.sheep", "2000",
            "population.grass", "15000",
            "peers", "2",
            "steps", Integer.toString(STEPS))
        .forEach((key, value) -> keys.add(ConfigEntry.option(key, value, "FlatHeap")));
    Config config =
        ConfigReader.read(
            new ConfigSources(null, keys, null, new ModelCatalog(List.of()), null),
            ConfigUse.allPeers());
    Path folder = Files.createTempDirectory("ghostgrid-goal");
    FlatHeap heap = new FlatHeap();
    try {
      new Run(config, OutputFolder.at(folder), heap).allPeers();
    } finally {
      PathUtils.deleteDirectory(folder);
    }
    return heap.samples;
  }

  @Override
  public void step(StepReport report) {
    if (report.step() > 0 && report.step() % (STEPS / SAMPLES) == 0) {
      System.gc();
      // The pools' own figures, since the other peer has gone on allocating since.
      long bytes =
          ManagementFactory.getMemoryPoolMXBeans().stream()
              .map(pool -> pool.getCollectionUsage())
              .filter(Objects::nonNull)
              .mapToLong(usage -> usage.getUsed())
              .sum();
      samples.add(
          Goals.line(
              "live heap at step %d: %.1f MB, with %s agents",
              report.step(), bytes / 1e6, report.counts()));
    }
  }
}
