package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.LinkRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.agents.AgentsCsv;
import org.ghostgrid.runner.checkpoint.Marks;
import org.ghostgrid.runner.checkpoint.Resumption;
import org.ghostgrid.runner.checkpoint.Shelf;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.InputFile;
import org.ghostgrid.runner.config.Resolved;
import org.ghostgrid.runner.layers.GridWriter;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/** Fills the output folder. Tables grow by whole rows, and other files appear whole. */
public final class Results implements Recorder, AutoCloseable {
  public static final String CONFIG = "config.properties";
  static final String CONFIG_START = "# To repeat this run: ";
  static final String SUMMARY = "summary.json";
  static final String SERIES = "series.csv";
  private static final String PEERS = "peers.csv";

  private interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private interface Action {
    void on(Path file) throws IOException;
  }

  private final Config config;
  private final Path folder;
  private final RowFile series;
  private final RowFile peers;

  private final FolderLock lock;
  private final Shelf shelf;

  private Results(Config config, Path folder, FolderLock lock, Shelf shelf, @Nullable Marks marks)
      throws IOException {
    this.config = config;
    this.folder = folder;
    this.lock = lock;
    this.shelf = shelf;
    for (InputFile file : config.inputs().files()) {
      copy(file);
    }
    writeWhole(CONFIG, this::writeConfig);
    config
        .inputs()
        .tables()
        .forEach((name, lines) -> writeWhole(name, out -> writeLines(lines, out)));
    series =
        openTable(
            SERIES, marks == null ? 0 : marks.series().bytes(), Tables.seriesHeader(config.plan()));
    try {
      peers = openTable(PEERS, marks == null ? 0 : marks.peersBytes(), Tables.peersHeader());
    } catch (IOException e) {
      series.close();
      throw e;
    }
  }

  /**
   * Makes the folder, and writes what is known before the first step. One that is to be continued
   * is taken back to its checkpoint.
   *
   * @param terms what defines the run, for its checkpoints
   */
  public static Results open(
      Config config, OutputFolder where, Map<String, String> terms, Consumer<String> notes) {
    Path folder = where.create();
    Shelf shelf = new Shelf(folder, terms, notes);
    FolderLock lock = null;
    try {
      if (!where.continues()) {
        // Of two runs that were given one empty folder, only one can make this file.
        Files.createFile(folder.resolve(SERIES));
      }
      lock = FolderLock.take(folder, config.settings().timeouts().connect(), notes);
      Results results =
          new Results(
              config,
              folder,
              lock,
              shelf,
              where.continues() ? rewind(config, folder, shelf, notes) : null);
      lock = null;
      return results;
    } catch (IOException e) {
      throw OutputFolder.refusal(folder, Words.reason(e));
    } finally {
      if (lock != null) {
        lock.close();
      }
    }
  }

  /**
   * Returns the marks of the checkpoint, if there is one. Whatever it refuses, it leaves as it was.
   */
  private static @Nullable Marks rewind(
      Config config, Path folder, Shelf shelf, Consumer<String> notes) throws IOException {
    Path series = folder.resolve(SERIES);
    FolderState state = FolderState.of(folder);
    if (state == FolderState.FINISHED) {
      checkExtends(config, folder);
    }
    Optional<Resumption> from = shelf.choose(config, series);
    if (from.isPresent() && !Files.exists(series)) {
      notes.accept(
          "warning: "
              + series
              + " is missing, and will have only the steps after "
              + from.get().step());
    } else if (from.isEmpty() && state == FolderState.UNSAVED) {
      notes.accept("there is no checkpoint in " + folder + "; starting from step 0");
    }
    Leftovers.delete(folder, config.plan(), from.map(Resumption::step).orElse(-1L));
    shelf.forgetLater();
    if (from.isEmpty()) {
      Files.write(series, new byte[0]);
    }
    return from.map(Resumption::marks).orElse(null);
  }

  private static void checkExtends(Config config, Path folder) {
    long steps = Summary.read(folder).map(Summary.Ending::steps).orElse(0L);
    if (FolderState.savedStep(folder).isEmpty()) {
      throw OutputFolder.refusal(
          folder,
          "its run has finished, and left no checkpoint to go further from; set checkpoint.every in a new run");
    }
    if (config.settings().steps() < steps) {
      throw OutputFolder.refusal(folder, "its run has already gone further, to step " + steps);
    }
  }

  private void copy(InputFile file) throws IOException {
    Path copy = folder.resolve(file.copy());
    if (!Files.exists(copy) || Files.mismatch(file.path(), copy) >= 0) {
      Path draft = folder.resolve(file.copy() + ".part");
      Files.copy(file.path(), draft, StandardCopyOption.REPLACE_EXISTING);
      Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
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

  public Shelf shelf() {
    return shelf;
  }

  /** Flushes the tables to the disk, and says how far they have come. */
  public Marks mark() {
    attempt(SERIES, file -> series.sync());
    attempt(PEERS, file -> peers.sync());
    return new Marks(series.stamp(), peers.stamp().bytes());
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void step(StepReport report) {
    attempt(SERIES, file -> series.append(Tables.seriesRow(report)));
    attempt(PEERS, file -> peers.append(Tables.peersRows(report)));
  }

  @Override
  public void agents(long step, boolean last, Iterator<AgentRow> rows) {
    if (config.settings().agentOutput().atEnd()) {
      String name = last ? "agents.csv" : "agents-" + step + ".csv";
      writeWhole(name, out -> AgentsCsv.write(config.plan(), rows, out));
    }
  }

  @Override
  public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<double[]> rows) {
    if (config.settings().agentOutput().atEnd()) {
      String name = "layer-" + layer.name() + (last ? "" : "-" + step) + ".asc";
      writeWhole(name, out -> GridWriter.write(layer.grid(), rows, out));
    }
  }

  @Override
  public void links(long step, boolean last, NetworkPlan<?, ?> network, Iterator<LinkRow> rows) {
    if (config.settings().agentOutput().atEnd()) {
      String name = "links-" + network.name() + (last ? "" : "-" + step) + ".csv";
      writeWhole(name, out -> Tables.writeLinks(rows, out));
    }
  }

  /** Writes the summary, whose presence shows that the run ended well. */
  public void finish(Outcome outcome) {
    closeTables();
    writeWhole(SUMMARY, out -> Summary.write(config, outcome, out));
  }

  @Override
  public void close() {
    try (lock) {
      closeTables();
    }
  }

  private void closeTables() {
    try {
      attempt(SERIES, file -> series.close());
    } finally {
      attempt(PEERS, file -> peers.close());
    }
  }

  private static void writeLines(Iterable<String> lines, Writer out) throws IOException {
    for (String line : lines) {
      out.write(line + "\n");
    }
  }

  private void writeConfig(Writer out) throws IOException {
    out.write(CONFIG_START + "ghostgrid run " + CONFIG + "\n");
    for (Path path : config.classpath()) {
      out.write("# It had --classpath " + Words.printable(path.toAbsolutePath().toString()) + "\n");
    }
    for (String note : config.notes()) {
      out.write("# Note: " + note + "\n");
    }
    Map<String, String> keys = Resolved.shared(config);
    config.inputs().files().forEach(file -> keys.put(file.key(), file.copy()));
    keys.putAll(Resolved.local(config));
    for (Map.Entry<String, String> entry : keys.entrySet()) {
      out.write(entry.getKey() + " = " + entry.getValue() + "\n");
    }
  }

  private void writeWhole(String name, Content content) {
    Path draft = folder.resolve(name + ".part");
    attempt(
        name,
        file -> {
          try {
            try (Writer out = Files.newBufferedWriter(draft, UTF_8)) {
              content.writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
          } finally {
            Files.deleteIfExists(draft);
          }
        });
  }

  private void attempt(String name, Action action) {
    Path file = folder.resolve(name);
    try {
      action.on(file);
    } catch (IOException e) {
      throw new RunFailure(Blame.PEER, "peer 0 cannot write " + file + ": " + Words.reason(e), e);
    }
  }
}
