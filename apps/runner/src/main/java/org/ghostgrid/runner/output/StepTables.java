package org.ghostgrid.runner.output;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.formats.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The tables of events and of histograms, which gain rows in each step. */
final class StepTables implements Closeable {
  private static final int BUFFER_CHARS = 1 << 20;

  /** By file name. */
  private final Map<String, RowFile> files = new LinkedHashMap<>();

  /** Opens them all, without their rows of the steps after one. */
  void open(Path folder, Plan plan, long lastKept) throws IOException {
    for (EventsPlan<?> table : plan.events()) {
      String components =
          Stream.of(table.codec().type().getRecordComponents())
              .map(component -> "," + component.getName())
              .collect(Collectors.joining());
      open(folder.resolve(nameOf(table)), "step,id" + components, lastKept);
    }
    for (HistogramPlan histogram : plan.histograms()) {
      open(folder.resolve(nameOf(histogram)), "step,from,to,count", lastKept);
    }
  }

  static String nameOf(EventsPlan<?> table) {
    return "events-" + table.name() + ".csv";
  }

  static String nameOf(HistogramPlan histogram) {
    return "histogram-" + histogram.name() + ".csv";
  }

  private void open(Path path, String header, long lastKept) throws IOException {
    RowFile file =
        RowFile.cutTo(path, lastKept < 0 || !Files.exists(path) ? 0 : bytesUpTo(path, lastKept));
    files.put(String.valueOf(path.getFileName()), file);
    if (file.isEmpty()) {
      file.append(header + "\n");
    }
  }

  /** Each row is one line that starts with its step, which the header does not. */
  private static long bytesUpTo(Path path, long lastKept) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      long kept = 0;
      long read = 0;
      long step = 0;
      boolean inStep = true;
      for (int next = in.read(); next >= 0 && step <= lastKept; next = in.read()) {
        read++;
        inStep &= next >= '0' && next <= '9';
        step = inStep ? 10 * step + next - '0' : step;
        if (next == '\n') {
          kept = read;
          step = 0;
          inStep = true;
        }
      }
      return kept;
    }
  }

  void addEvents(long step, EventsPlan<?> table, Iterator<Recorder.EventRow> rows)
      throws IOException {
    RowFile file = Objects.requireNonNull(files.get(nameOf(table)));
    List<RecordFormat.Component> components = new RecordFormat(table.codec().type()).components();
    StringBuilder text = new StringBuilder();
    @Nullable Object[] cells = new Object[2 + components.size()];
    cells[0] = step;
    while (rows.hasNext()) {
      Recorder.EventRow row = rows.next();
      cells[1] = row.id();
      for (int k = 0; k < components.size(); k++) {
        cells[2 + k] = components.get(k).print(row.event());
      }
      TextQuoting.CSV.printRecord(text, cells);
      if (text.length() > BUFFER_CHARS || !rows.hasNext()) {
        file.append(text.toString());
        text.setLength(0);
      }
    }
  }

  /** The counts outside the range get a row only where they are not zero. */
  void addHistogram(long step, HistogramPlan histogram, long[] counts) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0 || (k > 0 && k <= histogram.bins())) {
        text.append(step).append(',').append(Numbers.print(histogram.edge(k))).append(',');
        text.append(Numbers.print(histogram.edge(k + 1)))
            .append(',')
            .append(counts[k])
            .append('\n');
      }
    }
    Objects.requireNonNull(files.get(nameOf(histogram))).append(text.toString());
  }

  void sync() throws IOException {
    for (RowFile file : files.values()) {
      file.sync();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(files.values().toArray(Closeable[]::new));
  }
}
