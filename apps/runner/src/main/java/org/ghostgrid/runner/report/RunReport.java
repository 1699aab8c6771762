package org.ghostgrid.runner.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.output.StoredConfig;
import org.ghostgrid.viewer.page.FrameFolder;
import org.ghostgrid.viewer.page.RunHistory;

/** Gathers what the report of one run shows. */
final class RunReport {
  private static final int MAX_PEERS = 65_536;

  /** The counters that {@code peers.csv} also gives, for a run that left no summary. */
  private static final List<Counter> COUNTERS =
      Counter.OF_RUN.stream().filter(Counter.OF_PEER::contains).toList();

  private static final List<String> EFFORT =
      List.of(
          "peer",
          "ownStep",
          "agents",
          "ghosts",
          "computeNs",
          "exchangeNs",
          "waitNs",
          "bytesSent",
          "migrations");

  private final Path folder;
  private final String config;
  private final Map<String, String> keys;
  private final Map<String, Object> summary;
  private final Map<String, Long> counters = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  RunReport(Path folder) {
    this.folder = folder;
    config = ReportWriter.text(folder.resolve("config.properties"));
    keys = Caveats.keysOf(config);
    summary = ReportWriter.json(folder.resolve("summary.json"));
  }

  Map<String, Object> data() {
    RunHistory history = readSeries();
    if (Files.exists(folder.resolve("peers.csv"))) {
      readPeers(history);
    }
    if (summary.get("counters") instanceof Map<?, ?> totals) {
      totals.forEach(
          (name, total) -> {
            if (total instanceof Number number) {
              counters.put(name.toString(), number.longValue());
            }
          });
    }
    if (summary.isEmpty()) {
      warnings.add(
          "This run did not finish: it failed, was stopped, or is still going. "
              + (history.step() < 0
                  ? "It recorded no step."
                  : "The report goes up to step " + history.step() + "."));
    }
    for (String change : StoredConfig.changesIn(config)) {
      warnings.add("This run was resumed, and " + change + ". Its config may not repeat it.");
    }
    List<FrameFolder.Frame> frames = readFrames();
    List<String> caveats = List.of();
    if (history.totals().size() != 1) {
      Object sight = frames.isEmpty() ? null : frames.get(0).caption().get("sight");
      caveats =
          Caveats.of(
              keys, counters, sight instanceof Number known ? known.doubleValue() : Double.NaN);
    }
    warnings.addAll(
        caveats.isEmpty() ? Caveats.ofEarlierSettings(counters).stream().toList() : caveats);
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("model", keys.getOrDefault("model", "run"));
    data.put("seed", keys.getOrDefault("seed", ""));
    data.put("config", config);
    data.put("summary", summary);
    data.put("warnings", warnings);
    data.put("counters", counters);
    data.put("step", history.step());
    data.put("series", history.series());
    data.put("timedSteps", history.timedSteps());
    data.put("peers", history.totals());
    data.put("peerCurves", history.peerCurves());
    data.put("frames", frames);
    return data;
  }

  private RunHistory readSeries() {
    long slices = keys.keySet().stream().filter(key -> key.matches("peer\\.\\d+\\.slice")).count();
    int configured = Math.max(1, NumberUtils.toInt(keys.get("peers"), (int) slices));
    // A resumed run may have ended on more.
    int peers =
        summary.get("peers") instanceof Integer last ? Math.max(last, configured) : configured;
    try (SeriesFile series = new SeriesFile(folder)) {
      RunHistory history = new RunHistory(series.names(), peers);
      series.addTo(history);
      return history;
    }
  }

  private void readPeers(RunHistory history) {
    try (StoredTable table = new StoredTable(folder.resolve("peers.csv"), "step")) {
      int stepColumn = table.column("step");
      int[] effort = EFFORT.stream().mapToInt(table::column).toArray();
      // The file may be older than a counter.
      List<Counter> present =
          COUNTERS.stream().filter(counter -> table.header().contains(counter.label())).toList();
      int[] counted = present.stream().map(Counter::label).mapToInt(table::column).toArray();
      long[] totals = new long[counted.length];
      List<RunHistory.Effort> efforts = new ArrayList<>();
      long step = 0;
      while (table.next()) {
        long next = table.whole(stepColumn);
        if (next < step) {
          throw table.refusal(
              "step " + next + " comes after step " + step + "; sort the rows by step");
        } else if (next > step && !efforts.isEmpty()) {
          history.addPeers(step, efforts);
          efforts.clear();
        }
        step = next;
        if (table.whole(effort[0]) >= MAX_PEERS || efforts.size() == MAX_PEERS) {
          throw table.refusal("it has more than the limit of " + MAX_PEERS + " peers");
        }
        efforts.add(effortIn(table, effort));
        Arrays.setAll(totals, index -> totals[index] + table.whole(counted[index]));
      }
      history.addPeers(step, efforts);
      IntStream.range(0, totals.length)
          .forEach(index -> counters.put(present.get(index).label(), totals[index]));
    }
  }

  private static RunHistory.Effort effortIn(StoredTable table, int[] columns) {
    return new RunHistory.Effort(
        (int) table.whole(columns[0]),
        table.whole(columns[1]),
        table.whole(columns[2]),
        table.whole(columns[3]),
        (long) table.number(columns[4]),
        (long) table.number(columns[5]),
        (long) table.number(columns[6]),
        table.whole(columns[7]),
        table.whole(columns[8]));
  }

  private List<FrameFolder.Frame> readFrames() {
    try {
      return new FrameFolder(folder)
          .sample(
              file ->
                  warnings.add(
                      file.getFileName()
                          + " is left out: it is damaged, or was saved by another program."));
    } catch (IOException e) {
      throw ReportWriter.refusal(folder.resolve("frames"), Wording.reason(e));
    }
  }
}
