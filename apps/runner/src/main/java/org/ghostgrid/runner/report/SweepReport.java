package org.ghostgrid.runner.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ghostgrid.formats.text.Wording;

/** Gathers what the report of a sweep shows: mean and spread over the seeds, for each value. */
final class SweepReport {
  private static final int POINTS = 300;

  /** With more values than this, only the final measures are shown. */
  private static final int MAX_CURVES = 16;

  private static final int MAX_LISTED = 20;

  /** The trials that differ only in their seed. */
  private static final class Variant {
    final List<Path> folders = new ArrayList<>();
    final RunningStatistics[] finals;
    int failed;

    Variant(int measures) {
      finals = RunningStatistics.array(measures);
    }
  }

  private final Path folder;
  private final Map<List<String>, Variant> variants = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private List<String> keys = List.of();
  private List<String> measures = List.of();
  private String config = "";
  private long longest;

  SweepReport(Path folder) {
    this.folder = folder;
  }

  Map<String, Object> data() {
    Map<String, Object> data = new LinkedHashMap<>();
    Map<String, Object> description = ReportWriter.json(folder.resolve("sweep.json"));
    readTrials();
    long stride = longest / POINTS + 1;
    List<Object> rows = new ArrayList<>();
    variants.forEach(
        (values, variant) -> {
          addCaveats(variant);
          rows.add(
              Map.of(
                  "values",
                  values,
                  "trials",
                  variant.folders.size(),
                  "failed",
                  variant.failed,
                  "finals",
                  summed(variant.finals),
                  "curves",
                  variants.size() > MAX_CURVES ? Map.of() : curves(variant, stride)));
        });
    data.put(
        "model",
        description.getOrDefault("model", Caveats.keysOf(config).getOrDefault("model", "")));
    data.put("keys", keys);
    data.put("measures", measures);
    data.put("stride", stride);
    data.put("variants", rows);
    data.put("warnings", List.copyOf(warnings));
    data.put("config", config);
    return data;
  }

  private void readTrials() {
    try (StoredTable table = new StoredTable(folder.resolve("trials.csv"), "digest")) {
      // A key or a measure may have the name of a fixed column, so these go by their order.
      int seed = table.column("digest") - 1;
      int error = table.header().size() - 2;
      if (seed < 0
          || error < seed + 3
          || !table.header().get(error + 1).equalsIgnoreCase("folder")) {
        throw table.refusal(
            "its columns must be the keys, seed, digest, steps, the measures, error and folder");
      }
      keys = table.header().subList(0, seed);
      measures = table.header().subList(seed + 3, error);
      while (table.next()) {
        List<String> values = IntStream.range(0, seed).mapToObj(table::text).toList();
        Variant variant = variants.computeIfAbsent(values, unused -> new Variant(measures.size()));
        if (table.text(seed + 1).isEmpty()) {
          variant.failed++;
          warn(
              "The trial "
                  + table.text(error + 1)
                  + " failed, and is left out: "
                  + table.text(error));
        } else {
          variant.folders.add(inside(table, table.text(error + 1)));
          longest = Math.max(longest, table.whole(seed + 2));
          for (int measure = 0; measure < measures.size(); measure++) {
            variant.finals[measure].add(table.number(seed + 3 + measure));
          }
        }
      }
    }
  }

  private Path inside(StoredTable table, String name) {
    Path root = folder.toAbsolutePath().normalize();
    if (name.indexOf(0) >= 0 || !root.resolve(name).normalize().startsWith(root)) {
      throw table.refusal("folder: " + Wording.quote(name) + " is not inside the sweep's");
    }
    return folder.resolve(name);
  }

  private void addCaveats(Variant variant) {
    if (!variant.folders.isEmpty()) {
      String text = ReportWriter.text(variant.folders.get(0).resolve("config.properties"));
      Map<String, String> its = Caveats.keysOf(text);
      config = config.isEmpty() ? text : config;
      if (its.containsKey("peer.1.slice") || !its.getOrDefault("peers", "1").equals("1")) {
        Caveats.of(its, Map.of(), Double.NaN).forEach(this::warn);
      }
    }
  }

  private void warn(String words) {
    warnings.add(warnings.size() < MAX_LISTED ? words : "There is more; see trials.csv.");
  }

  /** By column. At each step they are over the trials that came so far. */
  private Map<String, Object> curves(Variant variant, long stride) {
    int points = (int) (longest / stride) + 1;
    Map<String, RunningStatistics[]> columns = new LinkedHashMap<>();
    for (Path trial : variant.folders) {
      if (!Files.exists(trial.resolve("series.csv"))) {
        warn(
            "The trial "
                + folder.relativize(trial)
                + " has no series.csv, and is left out of the curves.");
        continue;
      }
      try (SeriesFile series = new SeriesFile(trial)) {
        List<RunningStatistics[]> its =
            series.names().stream()
                .map(
                    name ->
                        columns.computeIfAbsent(name, unused -> RunningStatistics.array(points)))
                .toList();
        while (series.next() && series.step() <= longest) {
          double[] values = series.step() % stride == 0 ? series.values() : new double[0];
          for (int column = 0; column < values.length; column++) {
            its.get(column)[(int) (series.step() / stride)].add(values[column]);
          }
        }
      }
    }
    Map<String, Object> curves = new LinkedHashMap<>();
    columns.forEach((name, statistics) -> curves.put(name, summed(statistics)));
    return curves;
  }

  private static Map<String, double[]> summed(RunningStatistics[] statistics) {
    return Map.of(
        "mean", Arrays.stream(statistics).mapToDouble(RunningStatistics::mean).toArray(),
        "sd", Arrays.stream(statistics).mapToDouble(RunningStatistics::deviation).toArray());
  }
}
