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
import org.ghostgrid.runner.text.Words;
import org.ghostgrid.viewer.page.Frames;
import org.ghostgrid.viewer.page.Story;

/** Gathers what the report of one run shows. */
final class RunReport {
  private static final int MAX_PEERS = 65_536;

  /** The counters that {@code peers.csv} also gives, for a run that left no summary. */
  private static final List<String> COUNTERS =
      List.of(
          "migrations",
          "externalInteractions",
          "invalidStepInteractions",
          "lostWrites",
          "bytesSent",
          "incoherentAnswers",
          "droppedMessages");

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
    config = Reports.text(folder.resolve("config.properties"));
    keys = Caveats.keysOf(config);
    summary = Reports.json(folder.resolve("summary.json"));
  }

  Map<String, Object> data() {
    Story story = readSeries();
    if (Files.exists(folder.resolve("peers.csv"))) {
      readPeers(story);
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
              + (story.step() < 0
                  ? "It recorded no step."
                  : "The report goes up to step " + story.step() + "."));
    }
    List<Frames.Frame> frames = readFrames();
    List<String> caveats = List.of();
    if (story.totals().size() != 1) {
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
    data.put("step", story.step());
    data.put("series", story.series());
    data.put("timedSteps", story.timedSteps());
    data.put("peers", story.totals());
    data.put("peerCurves", story.peerCurves());
    data.put("frames", frames);
    return data;
  }

  private Story readSeries() {
    long slices = keys.keySet().stream().filter(key -> key.matches("peer\\.\\d+\\.slice")).count();
    int configured = Math.max(1, NumberUtils.toInt(keys.get("peers"), (int) slices));
    // A resumed run may have ended on more.
    int peers =
        summary.get("peers") instanceof Integer last ? Math.max(last, configured) : configured;
    try (SeriesFile series = new SeriesFile(folder)) {
      Story story = new Story(series.names(), peers);
      series.addTo(story);
      return story;
    }
  }

  private void readPeers(Story story) {
    try (Sheet sheet = Sheet.open(folder.resolve("peers.csv"), "step")) {
      int stepColumn = sheet.column("step");
      int[] effort = EFFORT.stream().mapToInt(sheet::column).toArray();
      int[] counted = COUNTERS.stream().mapToInt(sheet::column).toArray();
      long[] totals = new long[counted.length];
      List<Story.Effort> efforts = new ArrayList<>();
      long step = 0;
      while (sheet.next()) {
        long next = sheet.whole(stepColumn);
        if (next < step) {
          throw sheet.refusal(
              "step " + next + " comes after step " + step + "; sort the rows by step");
        } else if (next > step && !efforts.isEmpty()) {
          story.addPeers(step, efforts);
          efforts.clear();
        }
        step = next;
        if (sheet.whole(effort[0]) >= MAX_PEERS || efforts.size() == MAX_PEERS) {
          throw sheet.refusal("it has more than the limit of " + MAX_PEERS + " peers");
        }
        efforts.add(effortIn(sheet, effort));
        Arrays.setAll(totals, index -> totals[index] + sheet.whole(counted[index]));
      }
      story.addPeers(step, efforts);
      IntStream.range(0, totals.length)
          .forEach(index -> counters.put(COUNTERS.get(index), totals[index]));
    }
  }

  private static Story.Effort effortIn(Sheet sheet, int[] columns) {
    return new Story.Effort(
        (int) sheet.whole(columns[0]),
        sheet.whole(columns[1]),
        sheet.whole(columns[2]),
        sheet.whole(columns[3]),
        (long) sheet.number(columns[4]),
        (long) sheet.number(columns[5]),
        (long) sheet.number(columns[6]),
        sheet.whole(columns[7]),
        sheet.whole(columns[8]));
  }

  private List<Frames.Frame> readFrames() {
    try {
      return new Frames(folder)
          .sample(
              file ->
                  warnings.add(
                      file.getFileName()
                          + " is left out: it is damaged, or was saved by another program."));
    } catch (IOException e) {
      throw Reports.refusal(folder.resolve("frames"), Words.reason(e));
    }
  }
}
