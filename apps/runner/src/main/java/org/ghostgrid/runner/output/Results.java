package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.Map;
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
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.InputFile;
import org.ghostgrid.runner.config.Resolved;
import org.ghostgrid.runner.layers.GridWriter;
import org.ghostgrid.runner.text.Words;

/** Fills the output folder. Tables grow by whole rows, and other files appear whole. */
public final class Results implements Recorder, AutoCloseable {
  private static final String CONFIG = "config.properties";
  private static final String SERIES = "series.csv";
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

  private Results(Config config, Path folder) throws IOException {
    this.config = config;
    this.folder = folder;
    // Of two runs that were given one empty folder, only one can make this file.
    Files.createFile(folder.resolve(SERIES));
    for (InputFile file : config.inputs().files()) {
      Files.copy(file.path(), folder.resolve(file.copy()));
    }
    writeWhole(CONFIG, this::writeConfig);
    config
        .inputs()
        .tables()
        .forEach((name, lines) -> writeWhole(name, out -> writeLines(lines, out)));
    series = new RowFile(folder.resolve(SERIES));
    try {
      series.append(Tables.seriesHeader(config.plan()));
      Files.writeString(folder.resolve(PEERS), Tables.peersHeader());
      peers = new RowFile(folder.resolve(PEERS));
    } catch (IOException e) {
      series.close();
      throw e;
    }
  }

  /** Makes the folder, and writes what is known before the first step. */
  public static Results create(Config config, OutputFolder where) {
    Path folder = where.create();
    try {
      return new Results(config, folder);
    } catch (IOException e) {
      throw OutputFolder.refusal(folder, Words.reason(e));
    }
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
    close();
    writeWhole("summary.json", out -> Summary.write(config, outcome, out));
  }

  @Override
  public void close() {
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
    out.write("# To repeat this run: ghostgrid run " + CONFIG + "\n");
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
