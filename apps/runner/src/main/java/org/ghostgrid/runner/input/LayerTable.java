package org.ghostgrid.runner.input;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.formats.table.CellFormat;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each cell of a layer, or for some. It is checked once, then streamed to
 * each peer that asks.
 */
public final class LayerTable implements GivenLayer {
  private static final List<String> POSITION = List.of("x", "y");
  private static final CellFormat COORDINATE = CellFormat.of(double.class);

  private final CheckedFile file;
  private final LayerPlan<?> layer;
  private final RecordFormat format;
  private final List<String> names;

  /** Reads the whole file, and throws {@link BadInput} at the first fault. */
  public LayerTable(UnpackedFile source, LayerPlan<?> layer, Warnings warnings) throws IOException {
    this.layer = layer;
    file = CheckedFile.of(source);
    format = new RecordFormat(layer.stateType());
    names = format.components().stream().map(RecordFormat.Component::name).toList();
    Map<Integer, BitSet> taken = new HashMap<>();
    scan(
        (column, row, state) -> {
          BitSet columns = taken.computeIfAbsent(row, unused -> new BitSet());
          if (columns.get(column)) {
            throw new BadInput("an earlier row is in the same cell of " + layer.name());
          }
          columns.set(column);
        },
        warnings);
    long given = taken.values().stream().mapToLong(BitSet::cardinality).sum();
    if (given < layer.grid().cells()) {
      warnings.add(
          0,
          Wording.format(
              "has rows for %,d of the %,d cells of %s; the rest keep the model's values",
              given, layer.grid().cells(), layer.name()));
    }
  }

  /** Whether a layer's file is a table, and no raster. */
  public static boolean isTable(UnpackedFile file) {
    return Wording.lower(file.name()).matches(".*\\.(csv|tsv|parquet)");
  }

  @Override
  public void forEachCell(Sink sink) {
    CheckedFile.readAgain(
        file.path(),
        () -> {
          scan(sink, (line, warning) -> {});
          return file.isUnchanged();
        });
  }

  private void scan(Sink sink, Warnings warnings) throws IOException {
    try (TableReader table =
        TableReader.open(
            file.text(), POSITION, "it has no header row that names the columns x and y")) {
      int x = table.column("x", POSITION);
      int y = table.column("y", POSITION);
      int[] columns = columnsIn(table, warnings);
      for (List<String> cells = table.next(); cells != null; cells = table.next()) {
        try {
          table.checkLength(cells);
          sink.accept(
              cellAt(table, cells, x, layer.grid().columns()),
              cellAt(table, cells, y, layer.grid().rows()),
              stateIn(table, cells, columns));
        } catch (BadInput e) {
          throw new BadInput(table.line(), e.getMessage());
        }
      }
      table.marks().judge();
    }
  }

  /** By component, and -1 for one that has none. */
  private int[] columnsIn(TableReader table, Warnings warnings) {
    int[] columns = names.stream().mapToInt(name -> table.column(name, names)).toArray();
    List<String> absent =
        IntStream.range(0, columns.length)
            .filter(k -> columns[k] < 0)
            .mapToObj(names::get)
            .toList();
    if (!absent.isEmpty()) {
      String lack = "the header has no column for " + String.join(", ", absent);
      if (absent.size() == names.size()) {
        throw new BadInput(table.line(), lack);
      }
      try {
        TableReader.checkSpelling(
            IntStream.range(0, table.header().size())
                .filter(k -> IntStream.of(columns).noneMatch(used -> used == k))
                .mapToObj(table.header()::get)
                .toList(),
            absent,
            file.text().settings());
      } catch (BadInput e) {
        throw new BadInput(table.line(), e.getMessage());
      }
      warnings.add(table.line(), lack + ", so the cells keep the model's values of that");
    }
    return columns;
  }

  private static int cellAt(TableReader table, List<String> cells, int column, CellGrid.Side side) {
    double at = (Double) Objects.requireNonNull(table.value(cells, column, COORDINATE));
    if (!(at >= side.axis().low() && at < side.axis().high())) {
      throw new BadInput(
          "%s is %s, outside the world, which runs from %s to below %s"
              .formatted(
                  table.header().get(column),
                  Numbers.print(at),
                  Numbers.print(side.axis().low()),
                  Numbers.print(side.axis().high())));
    }
    return side.cellOf(at);
  }

  private Record stateIn(TableReader table, List<String> cells, int[] columns) {
    @Nullable Object[] values = new Object[columns.length];
    BitSet absent = new BitSet();
    for (int k = 0; k < values.length; k++) {
      CellFormat cell = format.components().get(k).cell();
      absent.set(
          k,
          columns[k] < 0 || (!cell.allowsNull() && TableReader.text(cells, columns[k]).isEmpty()));
      values[k] = absent.get(k) ? null : table.value(cells, columns[k], cell);
    }
    return absent.isEmpty()
        ? format.make(values)
        : GivenStates.partial(format, values, absent::get, file.path() + ":" + table.line());
  }
}
