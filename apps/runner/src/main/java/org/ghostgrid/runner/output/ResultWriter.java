package org.ghostgrid.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.cluster.process.Timeouts;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.raster.AsciiGridWriter;
import org.ghostgrid.formats.raster.RasterAxis;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.CheckpointFolder;
import org.ghostgrid.runner.checkpoint.Manifest;
import org.ghostgrid.runner.checkpoint.Manifest.TableOffsets;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.InputFile;
import org.ghostgrid.runner.config.TableSettings;
import org.jspecify.annotations.Nullable;

/** Fills the output folder. Tables grow by whole rows, and other files appear whole. */
public final class ResultWriter implements Recorder, AutoCloseable {
  static final String SUMMARY = "summary.json";
  static final String SERIES = "series.csv";
  private static final String PEERS = "peers.csv";

  private final Config config;
  private final Path folder;
  private final RowFile series;
  private final RowFile peers;

  private final StepTables others;
  private final FolderLock lock;
  private final CheckpointFolder checkpoints;

  private ResultWriter(
      Config config,
      Path folder,
      FolderLock lock,
      CheckpointFolder checkpoints,
      @Nullable Manifest from)
      throws IOException {
    TableOffsets offsets = from == null ? null : from.offsets();
    this.config = config;
    this.folder = folder;
    this.lock = lock;
    this.checkpoints = checkpoints;
    others = new StepTables(config);
    for (InputFile file : config.inputs().files()) {
      copy(file.path(), file.copy());
      for (Map.Entry<String, Path> other : file.beside().entrySet()) {
        copy(other.getValue(), other.getKey());
      }
    }
    attempt(StoredConfig.NAME, file -> StoredConfig.write(file, config));
    config
        .inputs()
        .tables()
        .forEach((name, lines) -> writeWhole(name, out -> writeLines(lines, out)));
    series =
        openTable(
            SERIES,
            offsets == null ? 0 : offsets.series().bytes(),
            OutputTables.seriesHeader(config.plan()));
    try {
      others.open(folder, from == null ? -1 : from.step());
      peers =
          openTable(PEERS, offsets == null ? 0 : offsets.peersBytes(), OutputTables.peersHeader());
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
      if (!where.continues()) {
        // Of two runs that were given one empty folder, only one can make this file.
        Files.createFile(folder.resolve(SERIES));
      }
      Timeouts timeouts = config.settings().timeouts();
      lock =
          FolderLock.take(
              folder.resolve(FolderLock.OF_RUN), timeouts.connect(), timeouts.silence(), notes);
      if (lock == null) {
        throw OutputFolder.refusal(folder, "another run is writing there");
      }
      ResultWriter results =
          new ResultWriter(
              config,
              folder,
              lock,
              checkpoints,
              where.continues() ? rewind(config, folder, checkpoints, notes) : null);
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

  /** Returns the checkpoint, if there is one. Whatever it refuses, it leaves as it was. */
  private static @Nullable Manifest rewind(
      Config config, Path folder, CheckpointFolder checkpoints, Consumer<String> notes)
      throws IOException {
    Path series = folder.resolve(SERIES);
    FolderState state = FolderState.of(folder);
    if (state == FolderState.FINISHED) {
      checkExtends(config, folder);
    }
    Optional<Manifest> from = checkpoints.choose(config, series);
    if (from.isPresent() && !Files.exists(series)) {
      notes.accept(
          "warning: "
              + series
              + " is missing, and will have only the steps after "
              + from.get().step());
    } else if (from.isEmpty() && state == FolderState.UNSAVED) {
      notes.accept("there is no checkpoint in " + folder + "; starting from step 0");
    }
    StaleOutputs.delete(folder, config.plan(), from.map(Manifest::step).orElse(-1L));
    checkpoints.forgetLater();
    if (from.isEmpty()) {
      Files.write(series, new byte[0]);
    }
    return from.orElse(null);
  }

  private static void checkExtends(Config config, Path folder) {
    long steps = Summary.read(folder).map(LaunchResult::steps).orElse(0L);
    if (FolderState.savedStep(folder).isEmpty()) {
      throw OutputFolder.refusal(
          folder,
          "its run has finished, and left no checkpoint to go further from; set checkpoint.every in a new run");
    }
    if (config.settings().steps() < steps) {
      throw OutputFolder.refusal(folder, "its run has already gone further, to step " + steps);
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

  private RowFile openTable(String name, long keptBytes, String header) throws IOException {
    RowFile table = RowFile.cutTo(folder.resolve(name), keptBytes);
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

  /** Flushes the tables to the disk, and says how far they have come. */
  public TableOffsets flush() {
    attempt(SERIES, file -> series.sync());
    attempt(PEERS, file -> peers.sync());
    attempt("", file -> others.sync());
    return new TableOffsets(series.checksum(), peers.checksum().bytes());
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void step(StepReport report) {
    attempt(SERIES, file -> series.append(OutputTables.seriesRow(report)));
    attempt(PEERS, file -> peers.append(OutputTables.peersRows(report)));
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
  public void followed(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows) {
    attempt(others.nameOf(species), file -> others.addAgents(step, species, rows));
  }

  @Override
  public void agents(long step, boolean last, Iterator<AgentRow> rows) {
    writeTable("agents", step, last, TableLayout.ofAgents(config.plan()), rows);
  }

  @Override
  public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<double[]> rows) {
    CellGrid grid = layer.grid();
    String stem = "layer-" + layer.name();
    IOConsumer<Writer> cells =
        out -> AsciiGridWriter.write(side(grid.columns()), side(grid.rows()), rows, out);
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

  private <T> void writeTable(
      String stem, long step, boolean last, TableLayout<T> layout, Iterator<T> rows) {
    TableSettings.Format format = config.tables().format();
    writeState(stem, step, last, format.ending(), file -> layout.write(file, format, rows));
  }

  private void writeState(
      String stem, long step, boolean last, String ending, IOConsumer<Path> writer) {
    if (config.settings().agentOutput().atEnd()) {
      attempt(stateName(stem, step, last) + ending, writer);
    }
  }

  static String stateName(String stem, long step, boolean last) {
    return last ? stem : stem + "-" + step;
  }

  /** Writes the summary, whose presence shows that the run ended well. */
  public void finish(Outcome outcome) {
    flush();
    closeTables();
    attempt(SUMMARY, Summary.of(config, outcome)::write);
  }

  @Override
  public void close() {
    try (lock) {
      closeTables();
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
