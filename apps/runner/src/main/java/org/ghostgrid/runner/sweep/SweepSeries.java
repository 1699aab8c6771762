package org.ghostgrid.runner.sweep;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Writes the series of all trials as one table: the keys, seed, step and the measures. */
final class SweepSeries {
  private SweepSeries() {}

  /** What is wrong with a trial's own table, which has a row for each step and ends as recorded. */
  static Optional<String> faultIn(Path folder, TrialResult result) {
    Path file = fileOf(folder, result);
    try (TableReader series = open(file)) {
      List<String> last = List.of();
      long rows = 0;
      for (List<String> cells = series.next(); cells != null; cells = series.next()) {
        if (cells.size() != series.header().size() || !cells.get(0).equals(Long.toString(rows))) {
          return Optional.of(file + " lacks step " + rows);
        }
        last = cells;
        rows++;
      }
      List<String> end = new ArrayList<>(List.of(result.steps()));
      series.header().stream().skip(1).forEach(name -> end.add(result.finals().get(name)));
      return last.equals(end) && end.size() == result.finals().size() + 1
          ? Optional.empty()
          : Optional.of(file + " does not end as its trial did");
    } catch (IOException e) {
      return Optional.of(file + ": " + Wording.reason(e));
    } catch (BadInput e) {
      return Optional.of(e.in(file) + ": " + e.getMessage());
    }
  }

  private static Path fileOf(Path folder, TrialResult result) {
    return folder.resolve(result.trial().name()).resolve("series.csv");
  }

  private static TableReader open(Path file) throws IOException {
    return TableReader.open(TextFile.of(file), List.of("step"), "it has no column step");
  }

  static void write(Path folder, List<String> keys, List<TrialResult> results, Writer out)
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
      Path file = fileOf(folder, result);
      try (TableReader series = open(file)) {
        copy(series, keys, result.trial(), columns, out);
      } catch (BadInput e) {
        throw new IOException(e.in(file) + ": " + e.getMessage(), e);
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
