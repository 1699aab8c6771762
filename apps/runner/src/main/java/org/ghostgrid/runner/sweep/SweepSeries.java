package org.ghostgrid.runner.sweep;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;

/** Writes the series of all trials as one table: the keys, seed, step and the measures. */
final class SweepSeries {
  private SweepSeries() {}

  /** A trial whose own table is gone or damaged is warned of, and left out from there on. */
  static void write(
      Path folder,
      List<String> keys,
      List<TrialResult> results,
      Writer out,
      Consumer<String> warnings)
      throws IOException {
    List<String> columns = new ArrayList<>(List.of("step"));
    results.stream()
        .flatMap(result -> result.finals().keySet().stream())
        .distinct()
        .forEach(columns::add);
    TextQuoting.CSV.printRecord(
        out,
        Stream.of(keys.stream().map(TrialsTable::inert), Stream.of("seed"), columns.stream())
            .flatMap(names -> names)
            .toArray());
    for (TrialResult result : results.stream().filter(one -> one.failure() == null).toList()) {
      Path file = folder.resolve(result.trial().name()).resolve("series.csv");
      TableReader series;
      try {
        series = TableReader.open(TextFile.of(file), List.of("step"), "it has no column step");
      } catch (IOException | BadInput e) {
        warnings.accept(file + " cannot be read, and is left out of series.csv");
        continue;
      }
      try (series) {
        copy(series, keys, result.trial(), columns, out);
      } catch (BadInput e) {
        warnings.accept(e.in(file) + ": " + e.getMessage());
      }
    }
  }

  private static void copy(
      TableReader series, List<String> keys, Trial trial, List<String> columns, Writer out)
      throws IOException {
    String start =
        TextQuoting.CSV.format(
            Stream.concat(
                    keys.stream()
                        .map(
                            key ->
                                TrialsTable.inert(trial.variant().values().getOrDefault(key, ""))),
                    Stream.of(trial.seed()))
                .toArray());
    int[] places = columns.stream().mapToInt(series.header()::indexOf).toArray();
    for (List<String> cells = series.next(); cells != null; cells = series.next()) {
      out.write(start);
      for (int place : places) {
        TextQuoting.CSV.print(place < 0 ? "" : TableReader.text(cells, place), out, false);
      }
      out.write('\n');
    }
  }
}
