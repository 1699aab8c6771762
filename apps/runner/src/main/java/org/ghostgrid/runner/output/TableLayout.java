package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.ZoneCensus;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder.EventRow;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.table.CsvRows;
import org.ghostgrid.formats.table.ParquetFile;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.table.TableColumn;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.runner.config.TableSettings;
import org.ghostgrid.runner.input.AgentRowReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The columns of a table of results, and how one of its things becomes a row. */
record TableLayout<T>(List<TableColumn> columns, Filler<T> filler) {
  /** Fills an empty row. A table whose rows have a step has that first. */
  @FunctionalInterface
  interface Filler<T> {
    void fill(T thing, @Nullable Object[] row);
  }

  static final TableLayout<LinkRow> LINKS =
      new TableLayout<>(
          List.of(whole("from"), whole("to"), real("weight")),
          (link, row) -> put(row, 0, link.from(), link.to(), link.weight()));

  /** Of the bins of a histogram, by number. */
  static TableLayout<Integer> ofBins(HistogramPlan histogram, long[] counts) {
    return new TableLayout<>(
        List.of(whole("step"), real("from"), real("to"), whole("count")),
        (bin, row) -> put(row, 1, histogram.edge(bin), histogram.edge(bin + 1), counts[bin]));
  }

  /** With the columns of the series. */
  static TableLayout<ZoneCensus.Row> ofZones(Plan plan) {
    List<TableColumn> columns =
        new ArrayList<>(List.of(whole("step"), TableColumn.of("zone", String.class)));
    plan.species().forEach(species -> add(whole(species.name()), columns));
    plan.observations().forEach(one -> add(real(one.name()).orNull(), columns));
    return new TableLayout<>(
        columns,
        (zone, row) -> {
          row[1] = zone.zone();
          put(row, 2, zone.counts().toArray());
          System.arraycopy(
              zone.observed().toArray(), 0, row, 2 + zone.counts().size(), zone.observed().size());
        });
  }

  static TableLayout<EventRow> ofEvents(EventsPlan<?> table) {
    List<TableColumn> columns = new ArrayList<>(List.of(whole("step"), whole("id")));
    Filler<Record> event = addComponents(table.codec().type(), columns);
    return new TableLayout<>(
        columns,
        (one, row) -> {
          row[1] = one.id();
          event.fill(one.event(), row);
        });
  }

  /** Of one species, step after step. */
  static TableLayout<AgentRow> ofSpecies(
      SpeciesPlan<?> species, Space space, @Nullable Conversion toDegrees) {
    List<TableColumn> columns = new ArrayList<>(List.of(whole("step"), whole("id")));
    Filler<AgentRow> position = addPosition(space, columns);
    Filler<Record> state = addComponents(species.codec().type(), columns);
    int longitude = columns.size();
    if (toDegrees != null) {
      add(real("longitude"), columns);
      add(real("latitude"), columns);
    }
    return new TableLayout<>(
        columns,
        (agent, row) -> {
          row[1] = agent.id();
          position.fill(agent, row);
          state.fill(agent.state(), row);
          if (toDegrees != null) {
            Coordinate place = toDegrees.apply(new Coordinate(agent.x(), agent.y()));
            put(row, longitude, place.x, place.y);
          }
        });
  }

  /** Of the cells of a layer, each at its centre. */
  static TableLayout<AgentRow> ofCells(LayerPlan<?> layer) {
    List<TableColumn> columns = new ArrayList<>(List.of(real("x"), real("y")));
    Filler<Record> state = addComponents(layer.stateType(), columns);
    return new TableLayout<>(
        columns,
        (cell, row) -> {
          put(row, 0, cell.x(), cell.y());
          state.fill(cell.state(), row);
        });
  }

  /** Of all agents. Species share the column of a name that they have in common. */
  static TableLayout<AgentRow> ofAgents(Plan plan) {
    List<TableColumn> columns =
        new ArrayList<>(List.of(whole("id"), new TableColumn("species", String.class, false)));
    Filler<AgentRow> position = addPosition(plan.space(), columns);
    int first = columns.size();
    List<String> names = AgentRowReader.componentNames(plan);
    List<List<RecordFormat.Component>> states =
        plan.species().stream()
            .map(one -> new RecordFormat(one.codec().type()).components())
            .toList();
    for (String name : names) {
      List<TableColumn> own =
          states.stream()
              .flatMap(List::stream)
              .filter(component -> component.name().equals(name))
              .map(RecordFormat.Component::column)
              .toList();
      TableColumn shared = own.stream().reduce(TableColumn::with).orElseThrow();
      columns.add(own.size() < states.size() ? shared.orNull() : shared);
    }
    return new TableLayout<>(
        columns,
        (agent, row) -> {
          put(
              row,
              0,
              agent.id(),
              new TableColumn.Printed(plan.species().get(agent.species()).name()));
          position.fill(agent, row);
          for (RecordFormat.Component component : states.get(agent.species())) {
            row[first + names.indexOf(component.name())] = component.toWrite(agent.state());
          }
        });
  }

  private static Filler<AgentRow> addPosition(Space space, List<TableColumn> columns) {
    int first = columns.size();
    columns.addAll(List.of(real("x"), real("y"), real("z")).subList(0, space.isDeep() ? 3 : 2));
    return (agent, row) -> {
      put(row, first, agent.x(), agent.y());
      if (space.isDeep()) {
        row[first + 2] = agent.z();
      }
    };
  }

  private static Filler<Record> addComponents(
      Class<? extends Record> type, List<TableColumn> columns) {
    int first = columns.size();
    List<RecordFormat.Component> components = new RecordFormat(type).components();
    components.forEach(component -> add(component.column(), columns));
    return (value, row) -> {
      for (int k = 0; k < components.size(); k++) {
        row[first + k] = components.get(k).toWrite(value);
      }
    };
  }

  /** A name that is taken gets an underscore. */
  private static void add(TableColumn column, List<TableColumn> columns) {
    if (columns.stream().anyMatch(other -> other.name().equals(column.name()))) {
      add(new TableColumn(column.name() + "_", column.type(), column.optional()), columns);
    } else {
      columns.add(column);
    }
  }

  private static TableColumn whole(String name) {
    return TableColumn.of(name, long.class);
  }

  private static TableColumn real(String name) {
    return TableColumn.of(name, double.class);
  }

  private static void put(@Nullable Object[] row, int first, Object... values) {
    System.arraycopy(values, 0, row, first, values.length);
  }

  @Nullable Object[] row(T thing) {
    @Nullable Object[] row = new Object[columns.size()];
    filler.fill(thing, row);
    return row;
  }

  /** Writes a table that appears whole or not at all. */
  void write(Path file, TableSettings.Format format, Iterator<T> things) throws IOException {
    if (format == TableSettings.Format.CSV) {
      WholeFile.write(
          file,
          out -> {
            CsvRows.writeHeader(columns, out);
            while (things.hasNext()) {
              CsvRows.write(row(things.next()), out);
            }
          });
      return;
    }
    WholeFile.make(
        file,
        WholeFile.DRAFT,
        draft -> {
          try (ParquetFile out = new ParquetFile(draft, columns)) {
            while (things.hasNext()) {
              out.add(row(things.next()));
            }
          }
        });
  }
}
