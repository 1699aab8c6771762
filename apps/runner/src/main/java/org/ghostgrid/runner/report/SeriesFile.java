package org.ghostgrid.runner.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.viewer.page.RunHistory;

/** A {@code series.csv}, read back. */
final class SeriesFile implements AutoCloseable {
  private final StoredTable table;
  private final int stepColumn;
  private final int[] columns;
  private long step = -1;

  SeriesFile(Path folder) {
    table = new StoredTable(folder.resolve("series.csv"), "step");
    stepColumn = table.column("step");
    columns =
        IntStream.range(0, table.header().size()).filter(index -> index != stepColumn).toArray();
  }

  /** Without "step". */
  List<String> names() {
    return Arrays.stream(columns).mapToObj(table.header()::get).toList();
  }

  boolean next() {
    if (!table.next()) {
      return false;
    }
    long before = step;
    step = table.whole(stepColumn);
    if (step <= before) {
      throw table.refusal(
          "step " + step + " comes after step " + before + "; sort the rows by step");
    }
    return true;
  }

  long step() {
    return step;
  }

  double[] values() {
    return Arrays.stream(columns).mapToDouble(table::number).toArray();
  }

  /** Adds the rows that are left. */
  void addTo(RunHistory history) {
    while (next()) {
      history.addSeries(step, values());
    }
  }

  @Override
  public void close() {
    table.close();
  }
}
