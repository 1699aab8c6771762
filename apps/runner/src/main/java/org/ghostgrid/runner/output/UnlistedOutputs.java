package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.ParquetFile;
import org.ghostgrid.runner.checkpoint.FileChecksum;
import org.ghostgrid.runner.checkpoint.Manifest;
import org.ghostgrid.runner.checkpoint.WrittenFiles;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.TableSettings;

/**
 * Makes the list of written files that a checkpoint of format 1 lacks. That has a checksum of
 * {@code series.csv} alone, so the other files are held against the rows that the series implies.
 */
final class UnlistedOutputs {
  /** The start of a CSV table, up to the checkpoint. */
  private record Start(long bytes, long rows, long steps) {}

  private final Config config;
  private final Path folder;
  private final Manifest saved;
  private final WrittenFiles written;

  UnlistedOutputs(Config config, Path folder, Manifest saved, WrittenFiles written) {
    this.config = config;
    this.folder = folder;
    this.saved = saved;
    this.written = written;
  }

  /** Refuses what it finds damaged. */
  void list(Manifest.TableOffsets offsets) throws IOException {
    SavedOutputs.require(folder, ResultWriter.SERIES, offsets.series(), false);
    written.put(ResultWriter.SERIES, offsets.series());
    long steps = saved.step() + 1;
    if (startOf(ResultWriter.SERIES).rows != steps) {
      throw damage(ResultWriter.SERIES, "lacks rows");
    }
    Start peers = listCsv(ResultWriter.PEERS);
    if (peers.bytes != offsets.peersBytes() || peers.steps != steps) {
      throw damage(ResultWriter.PEERS, "has been changed");
    }
    StepTables tables = new StepTables(config);
    for (SpeciesPlan<?> species : config.tables().followed()) {
      long rows = rowsOf(species);
      listTable(tables.nameOf(species), found -> found == rows);
    }
    for (HistogramPlan histogram : config.plan().histograms()) {
      listTable(tables.nameOf(histogram), found -> found >= steps * histogram.bins());
    }
    for (EventsPlan<?> events : config.plan().events()) {
      // Nothing says how many there were.
      listTable(tables.nameOf(events), found -> true);
    }
    listStates();
  }

  private long rowsOf(SpeciesPlan<?> species) throws IOException {
    int column = 1 + config.plan().species().indexOf(species);
    try (Stream<String> lines = Files.lines(folder.resolve(ResultWriter.SERIES), ISO_8859_1)) {
      return lines
          .skip(1)
          .limit(saved.step() + 1)
          .map(line -> line.split(",", -1))
          .filter(cells -> Long.parseLong(cells[0]) % config.tables().every() == 0)
          .mapToLong(cells -> Long.parseLong(cells[column]))
          .sum();
    }
  }

  private void listTable(String name, LongPredicate rows) throws IOException {
    boolean isCsv = config.tables().format() == TableSettings.Format.CSV;
    if (!rows.test(isCsv ? listCsv(name).rows : listParts(name))) {
      throw damage(name, "does not have the rows that series.csv implies");
    }
  }

  private Start listCsv(String name) throws IOException {
    Start start = startOf(name);
    written.put(name, FileChecksum.of(folder.resolve(name), start.bytes));
    return start;
  }

  /** Each row is one line that starts with its step, which the header does not. */
  private Start startOf(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw damage(name, "is missing");
    }
    if (!FolderState.startsWith(file, "step,")) {
      throw damage(name, "has been changed");
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      Start start = new Start(0, -1, 0);
      long read = 0;
      long step = 0;
      long before = -1;
      boolean inStep = true;
      int next = in.read();
      // A power cut may leave zeros after what was synced.
      for (; next > 0 && step <= saved.step(); next = in.read()) {
        read++;
        inStep &= next >= '0' && next <= '9';
        step = inStep ? 10 * step + next - '0' : step;
        if (next == '\n') {
          boolean isNew = start.rows >= 0 && step != before;
          before = isNew ? step : before;
          start = new Start(read, start.rows + 1, start.steps + (isNew ? 1 : 0));
          step = 0;
          inStep = true;
        }
      }
      if (read > start.bytes && step <= saved.step() && !(inStep && before == saved.step())) {
        throw damage(name, "is cut short");
      }
      return start;
    }
  }

  private long listParts(String name) throws IOException {
    List<String> parts = GrowingParquet.partsUpTo(folder.resolve(name), saved.step());
    // Every table is begun with this one, if need be with no rows.
    String first = "part-000000000000.parquet";
    if (!parts.contains(first)) {
      throw damage(name + "/" + first, "is missing");
    }
    long rows = 0;
    for (String part : parts) {
      rows += listPart(name + "/" + part, false);
    }
    return rows;
  }

  private long listPart(String name, boolean isState) throws IOException {
    Path file = folder.resolve(name);
    written.putWhole(name, file);
    return ParquetFile.rowsIn(file)
        .orElseThrow(() -> SavedOutputs.damage(folder, name, "is cut short", isState));
  }

  private void listStates() throws IOException {
    long every = config.settings().agentOutput().every();
    if (!Long.toString(every).equals(saved.terms().get("output.agents"))) {
      return;
    }
    StateFiles states = new StateFiles(config.plan());
    for (long step = 0; step <= saved.step(); step += every) {
      for (String name : states.namesAt(step, config.tables().format().ending())) {
        listState(name);
      }
    }
  }

  private void listState(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      throw SavedOutputs.damage(folder, name, "is missing", true);
    } else if (Files.isDirectory(file)) {
      for (String part : OutputFolder.namesIn(file)) {
        if (part.matches("part-\\d+\\.parquet")) {
          listPart(name + "/" + part, true);
        }
      }
    } else if (name.endsWith(".parquet")) {
      listPart(name, true);
    } else if (endsWithLine(file)) {
      written.putWhole(name, file);
    } else {
      throw SavedOutputs.damage(folder, name, "is cut short", true);
    }
  }

  private static boolean endsWithLine(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(Math.max(0, in.length() - 1));
      return in.read() == '\n';
    }
  }

  private RunFailure damage(String name, String how) {
    return SavedOutputs.damage(folder, name, how, false);
  }
}
