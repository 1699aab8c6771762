package org.ghostgrid.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.ghostgrid.cluster.process.Timeouts;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.ZoneCensus;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.LayerRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.work.FlatIterator;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.raster.AsciiGridWriter;
import org.ghostgrid.formats.raster.RasterAxis;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.CheckpointFolder;
import org.ghostgrid.runner.checkpoint.WrittenFiles;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.InputFile;
import org.ghostgrid.runner.config.TableSettings;

/** Fills the output folder. Tables grow by whole rows, and other files appear whole. */
public final class ResultWriter implements Recorder, AutoCloseable {
  static final String SUMMARY = "summary.json";
  static final String SERIES = "series.csv";
  static final String PEERS = "peers.csv";

  private final Config config;
  private final Path folder;
  private final RowFile series;
  private final RowFile peers;
  private final List<Counter> peerCounters;
  private final StepTables others;
  private final FolderLock lock;
  private final CheckpointFolder checkpoints;
  private final WrittenFiles written;

  /** The step is that of the checkpoint, or -1. */
  private ResultWriter(
      Config config,
      Map<String, String> terms,
      Path folder,
      FolderLock lock,
      CheckpointFolder checkpoints,
      long step)
      throws IOException {
    this.config = config;
    this.folder = folder;
    this.lock = lock;
    this.checkpoints = checkpoints;
    written = checkpoints.written();
    others = new StepTables(config);
    for (Map.Entry<String, Path> file : copiesOf(config).entrySet()) {
      copy(file.getValue(), file.getKey());
    }
    attempt(
        StoredConfig.NAME, file -> StoredConfig.write(file, config, terms, checkpoints.changes()));
    config
        .inputs()
        .tables()
        .forEach((name, lines) -> writeWhole(name, out -> writeLines(lines, out)));
    peerCounters =
        step < 0 ? Counter.OF_PEER : OutputTables.countersIn(firstLine(folder.resolve(PEERS)));
    series = openTable(SERIES, OutputTables.seriesHeader(config.plan()));
    try {
      others.open(folder, written, step);
      peers = openTable(PEERS, OutputTables.peersHeader());
    } catch (IOException e) {
      IOUtils.close(series, others);
      throw e;
    }
  }

  /**
   * Makes the folder, and writes what is known before the first step. One that is to be continued
   * is taken back to its checkpoint.
   *
   * @param terms what defines the run, for its checkpoints
   */
  public static ResultWriter open(
      Config config, OutputFolder where, Map<String, String> terms, Consumer<String> notes) {
    Path folder = where.create();
    CheckpointFolder checkpoints = new CheckpointFolder(folder, terms, notes);
    FolderLock lock = null;
    try {
      Timeouts timeouts = config.settings().timeouts();
      lock =
          FolderLock.take(
              folder.resolve(FolderLock.OF_RUN),
              where.continues() ? timeouts.connect() : Duration.ZERO,
              timeouts.silence(),
              notes);
      if (lock == null) {
        throw OutputFolder.refusal(folder, "another run is writing there");
      }
      long step = -1;
      if (where.continues()) {
        step = new Rewind(config, terms, folder, checkpoints).run(notes);
      } else {
        // Of two runs that were given one empty folder, only one can make this file.
        Files.createFile(folder.resolve(SERIES));
      }
      ResultWriter results = new ResultWriter(config, terms, folder, lock, checkpoints, step);
      lock = null;
      return results;
    } catch (IOException e) {
      throw OutputFolder.refusal(folder, Wording.reason(e));
    } finally {
      if (lock != null) {
        lock.close();
      }
    }
  }

  /** The config's files, by the names of their copies. */
  static Map<String, Path> copiesOf(Config config) {
    Map<String, Path> copies = new LinkedHashMap<>();
    for (InputFile file : config.inputs().files()) {
      copies.put(file.copy(), file.path());
      copies.putAll(file.beside());
    }
    return copies;
  }

  private static String firstLine(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.findFirst().orElse("");
    }
  }

  private void copy(Path file, String name) throws IOException {
    Path copy = folder.resolve(name);
    if (!Files.exists(copy) || Files.mismatch(file, copy) >= 0) {
      WholeFile.make(
          copy,
          WholeFile.DRAFT,
          draft -> Files.copy(file, draft, StandardCopyOption.REPLACE_EXISTING));
    }
  }

  private RowFile openTable(String name, String header) throws IOException {
    RowFile table = RowFile.cutTo(folder.resolve(name), written.bytesOf(name));
    try {
      if (table.isEmpty()) {
        table.append(header);
      }
      return table;
    } catch (IOException e) {
      table.close();
      throw e;
    }
  }

  public CheckpointFolder checkpoints() {
    return checkpoints;
  }

  /** Flushes the tables to the disk, and notes for a checkpoint how far they have come. */
  public void flush() {
    attempt(SERIES, file -> series.sync());
    attempt(PEERS, file -> peers.sync());
    attempt("", file -> others.sync());
    written.put(SERIES, series.checksum());
    written.put(PEERS, peers.checksum());
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void step(StepReport report) {
    attempt(SERIES, file -> series.append(OutputTables.seriesRow(report)));
    attempt(PEERS, file -> peers.append(OutputTables.peersRows(report, peerCounters)));
  }

  @Override
  public void events(long step, EventsPlan<?> table, Iterator<EventRow> rows) {
    attempt(others.nameOf(table), file -> others.addEvents(step, table, rows));
  }

  @Override
  public void histogram(long step, HistogramPlan histogram, long[] counts) {
    attempt(others.nameOf(histogram), file -> others.addHistogram(step, histogram, counts));
  }

  @Override
  public void zones(long step, ZoneCensus zones, List<ZoneCensus.Row> rows) {
    attempt(others.nameOf(zones), file -> others.addZones(step, zones, rows));
  }

  @Override
  public void followed(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows) {
    attempt(others.nameOf(species), file -> others.addAgents(step, species, rows));
  }

  @Override
  public void agents(long step, boolean last, Iterator<AgentRow> rows) {
    writeTable("agents", step, last, TableLayout.ofAgents(config.plan()), rows);
  }

  @Override
  public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<LayerRow> rows) {
    CellGrid grid = layer.grid();
    String stem = "layer-" + layer.name();
    if (!layer.isNumeric()) {
      Iterator<AgentRow> all = new FlatIterator<>(mapped(rows, row -> row.cells().iterator()));
      writeTable(stem, step, last, TableLayout.ofCells(layer), all);
      return;
    }
    IOConsumer<Writer> cells =
        out ->
            AsciiGridWriter.write(
                side(grid.columns()), side(grid.rows()), mapped(rows, LayerRow::values), out);
    Optional.ofNullable(config.inputs().frame().crs())
        .flatMap(Crs::wellKnownText)
        .ifPresent(
            text ->
                writeState(
                    stem,
                    step,
                    last,
                    ".prj",
                    file -> WholeFile.write(file, out -> out.write(text))));
    writeState(stem, step, last, ".asc", file -> WholeFile.write(file, cells));
  }

  @Override
  public void links(long step, boolean last, NetworkPlan<?, ?> network, Iterator<LinkRow> rows) {
    writeTable("links-" + network.name(), step, last, TableLayout.LINKS, rows);
  }

  private static <T> Iterator<T> mapped(Iterator<LayerRow> rows, Function<LayerRow, T> mapper) {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false)
        .map(mapper)
        .iterator();
  }

  private <T> void writeTable(
      String stem, long step, boolean last, TableLayout<T> layout, Iterator<T> rows) {
    TableSettings.Format format = config.tables().format();
    writeState(stem, step, last, format.ending(), file -> layout.write(file, format, rows));
  }

  private void writeState(
      String stem, long step, boolean last, String ending, IOConsumer<Path> writer) {
    if (config.settings().agentOutput().atEnd()) {
      String name = StateFiles.name(stem, step, last) + ending;
      attempt(name, last ? writer : writer.andThen(file -> written.putWhole(name, file)));
    }
  }

  /** Writes the summary, whose presence shows that the run ended well. */
  public void finish(Outcome outcome) {
    flush();
    closeTables();
    StoredJson summary = Summary.of(config, outcome);
    if (!checkpoints.changes().isEmpty()) {
      summary.put("changes", checkpoints.changes());
    }
    attempt(SUMMARY, summary::write);
  }

  @Override
  public void close() {
    try (lock) {
      Uninterrupted.run(this::closeTables);
    }
  }

  private void closeTables() {
    try (series;
        peers) {
      // Closing a table of Parquet gives its last part a name.
      attempt("", file -> others.close());
    } catch (IOException e) {
      throw cannotWrite(0, folder.resolve(SERIES), e);
    }
  }

  private static void writeLines(Iterable<String> lines, Writer out) throws IOException {
    for (String line : lines) {
      out.write(line + "\n");
    }
  }

  private void writeWhole(String name, IOConsumer<Writer> content) {
    attempt(name, file -> WholeFile.write(file, content));
  }

  private void attempt(String name, IOConsumer<Path> action) {
    Path file = folder.resolve(name);
    try {
      lock.requireHeld();
      action.accept(file);
    } catch (IOException e) {
      throw cannotWrite(0, file, e);
    }
  }

  static RunFailure cannotWrite(int peer, Path file, IOException e) {
    return RunFailure.peer("peer " + peer + " cannot write " + file + ": " + Wording.reason(e), e);
  }

  private static RasterAxis side(CellGrid.Side cells) {
    return new RasterAxis(cells.axis().low(), cells.cells(), cells.size());
  }
}
