package org.ghostgrid.runner.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.ZoneCensus;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder.EventRow;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.table.TableColumn;
import org.ghostgrid.runner.checkpoint.WrittenFiles;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.TableSettings;
import org.jspecify.annotations.Nullable;

/** The tables of species, of events and of histograms, which gain rows in each step. */
final class StepTables implements Closeable {
  private final Config config;

  /** By file name. */
  private final Map<String, GrowingTable> tables = new LinkedHashMap<>();

  private final Map<SpeciesPlan<?>, TableLayout<AgentRow>> followed = new HashMap<>();

  StepTables(Config config) {
    this.config = config;
  }

  /** By file name. */
  private Map<String, TableLayout<?>> layouts() {
    Map<String, TableLayout<?>> layouts = new LinkedHashMap<>();
    for (SpeciesPlan<?> species : config.tables().followed()) {
      Conversion toDegrees = config.inputs().frame().toDegrees().orElse(null);
      TableLayout<AgentRow> layout =
          TableLayout.ofSpecies(species, config.plan().space(), toDegrees);
      followed.put(species, layout);
      layouts.put(nameOf(species), layout);
    }
    config.plan().events().forEach(one -> layouts.put(nameOf(one), TableLayout.ofEvents(one)));
    config
        .plan()
        .histograms()
        .forEach(one -> layouts.put(nameOf(one), TableLayout.ofBins(one, new long[0])));
    config
        .plan()
        .zones()
        .forEach(one -> layouts.put(nameOf(one), TableLayout.ofZones(config.plan())));
    return layouts;
  }

  Set<String> names() {
    return layouts().keySet();
  }

  /** Opens one peer's parts of them. */
  void openParts(Path folder, WrittenFiles written, String peer, String token) {
    layouts()
        .forEach(
            (name, layout) ->
                tables.put(
                    name,
                    new GrowingParquet(folder, name, layout.columns(), written, peer, token)));
  }

  /** Opens them all, without their rows of the steps after one. */
  void open(Path folder, WrittenFiles written, long lastKept) throws IOException {
    for (Map.Entry<String, TableLayout<?>> entry : layouts().entrySet()) {
      List<TableColumn> columns = entry.getValue().columns();
      GrowingTable table =
          config.tables().format() == TableSettings.Format.CSV
              ? new GrowingCsv(folder, entry.getKey(), columns, written)
              : new GrowingParquet(folder, entry.getKey(), columns, written, lastKept);
      tables.put(entry.getKey(), table);
      table.endStep();
    }
  }

  String nameOf(SpeciesPlan<?> species) {
    return "table-" + species.name() + config.tables().format().ending();
  }

  String nameOf(EventsPlan<?> table) {
    return "events-" + table.name() + config.tables().format().ending();
  }

  String nameOf(HistogramPlan histogram) {
    return "histogram-" + histogram.name() + config.tables().format().ending();
  }

  String nameOf(ZoneCensus zones) {
    return "zones-" + zones.name() + config.tables().format().ending();
  }

  void addZones(long step, ZoneCensus zones, List<ZoneCensus.Row> rows) throws IOException {
    add(nameOf(zones), step, TableLayout.ofZones(config.plan()), rows.iterator());
  }

  void addAgents(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows) throws IOException {
    add(nameOf(species), step, Objects.requireNonNull(followed.get(species)), rows);
  }

  void addEvents(long step, EventsPlan<?> table, Iterator<EventRow> rows) throws IOException {
    add(nameOf(table), step, TableLayout.ofEvents(table), rows);
  }

  /** The counts outside the range get a row only where they are not zero. */
  void addHistogram(long step, HistogramPlan histogram, long[] counts) throws IOException {
    IntStream bins =
        IntStream.range(0, counts.length)
            .filter(k -> counts[k] > 0 || (k > 0 && k <= histogram.bins()));
    add(nameOf(histogram), step, TableLayout.ofBins(histogram, counts), bins.iterator());
  }

  private <T> void add(String name, long step, TableLayout<T> layout, Iterator<T> things)
      throws IOException {
    GrowingTable table = Objects.requireNonNull(tables.get(name));
    while (things.hasNext()) {
      @Nullable Object[] row = layout.row(things.next());
      row[0] = step;
      table.add(step, row);
    }
    table.endStep();
  }

  void sync() throws IOException {
    for (GrowingTable table : tables.values()) {
      table.sync();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(tables.values().toArray(Closeable[]::new));
  }
}
