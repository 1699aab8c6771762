package org.ghostgrid.runner.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.viewer.page.Story;

/** A {@code series.csv}, read back. */
final class SeriesFile implements AutoCloseable {
  private final Sheet sheet;
  private final int stepColumn;
  private final int[] columns;
  private long step = -1;

  SeriesFile(Path folder) {
    sheet = Sheet.open(folder.resolve("series.csv"), "step");
    stepColumn = sheet.column("step");
    columns =
        IntStream.range(0, sheet.header().size()).filter(index -> index != stepColumn).toArray();
  }

  /** Without "step". */
  List<String> names() {
    return Arrays.stream(columns).mapToObj(sheet.header()::get).toList();
  }

  boolean next() {
    if (!sheet.next()) {
      return false;
    }
    long before = step;
    step = sheet.whole(stepColumn);
    if (step <= before) {
      throw sheet.refusal(
          "step " + step + " comes after step " + before + "; sort the rows by step");
    }
    return true;
  }

  long step() {
    return step;
  }

  double[] values() {
    return Arrays.stream(columns).mapToDouble(sheet::number).toArray();
  }

  /** Adds the rows that are left. */
  void addTo(Story story) {
    while (next()) {
      story.addSeries(step, values());
    }
  }

  @Override
  public void close() {
    sheet.close();
  }
}
