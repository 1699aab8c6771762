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
import org.ghostgrid.runner.text.Words;

/** Gathers what the report of a sweep shows: mean and spread over the seeds, for each value. */
final class SweepReport {
  private static final int POINTS = 300;

  /** With more values than this, only the final measures are shown. */
  private static final int MAX_CURVES = 16;

  private static final int MAX_LISTED = 20;

  /** The trials that differ only in their seed. */
  private static final class Variant {
    final List<Path> folders = new ArrayList<>();
    final Spread[] finals;
    int failed;

    Variant(int measures) {
      finals = Spread.array(measures);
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
    Map<String, Object> card = Reports.json(folder.resolve("sweep.json"));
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
    data.put("model", card.getOrDefault("model", Caveats.keysOf(config).getOrDefault("model", "")));
    data.put("keys", keys);
    data.put("measures", measures);
    data.put("stride", stride);
    data.put("variants", rows);
    data.put("warnings", List.copyOf(warnings));
    data.put("config", config);
    return data;
  }

  private void readTrials() {
    try (Sheet sheet = Sheet.open(folder.resolve("trials.csv"), "digest")) {
      // A key or a measure may have the name of a fixed column, so these go by their order.
      int seed = sheet.column("digest") - 1;
      int error = sheet.header().size() - 2;
      if (seed < 0
          || error < seed + 3
          || !sheet.header().get(error + 1).equalsIgnoreCase("folder")) {
        throw sheet.refusal(
            "its columns must be the keys, seed, digest, steps, the measures, error and folder");
      }
      keys = sheet.header().subList(0, seed);
      measures = sheet.header().subList(seed + 3, error);
      while (sheet.next()) {
        List<String> values = IntStream.range(0, seed).mapToObj(sheet::text).toList();
        Variant variant = variants.computeIfAbsent(values, unused -> new Variant(measures.size()));
        if (sheet.text(seed + 1).isEmpty()) {
          variant.failed++;
          warn(
              "The trial "
                  + sheet.text(error + 1)
                  + " failed, and is left out: "
                  + sheet.text(error));
        } else {
          variant.folders.add(inside(sheet, sheet.text(error + 1)));
          longest = Math.max(longest, sheet.whole(seed + 2));
          for (int measure = 0; measure < measures.size(); measure++) {
            variant.finals[measure].add(sheet.number(seed + 3 + measure));
          }
        }
      }
    }
  }

  private Path inside(Sheet sheet, String name) {
    Path root = folder.toAbsolutePath().normalize();
    if (name.indexOf(0) >= 0 || !root.resolve(name).normalize().startsWith(root)) {
      throw sheet.refusal("folder: " + Words.quote(name) + " is not inside the sweep's");
    }
    return folder.resolve(name);
  }

  private void addCaveats(Variant variant) {
    if (!variant.folders.isEmpty()) {
      String text = Reports.text(variant.folders.get(0).resolve("config.properties"));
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
    Map<String, Spread[]> columns = new LinkedHashMap<>();
    for (Path trial : variant.folders) {
      if (!Files.exists(trial.resolve("series.csv"))) {
        warn(
            "The trial "
                + folder.relativize(trial)
                + " has no series.csv, and is left out of the curves.");
        continue;
      }
      try (SeriesFile series = new SeriesFile(trial)) {
        List<Spread[]> its =
            series.names().stream()
                .map(name -> columns.computeIfAbsent(name, unused -> Spread.array(points)))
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
    columns.forEach((name, spreads) -> curves.put(name, summed(spreads)));
    return curves;
  }

  private static Map<String, double[]> summed(Spread[] spreads) {
    return Map.of(
        "mean", Arrays.stream(spreads).mapToDouble(Spread::mean).toArray(),
        "sd", Arrays.stream(spreads).mapToDouble(Spread::deviation).toArray());
  }
}
