package org.ghostgrid.formats.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;

/**
 * The first rows of an edge list or a matrix, without the titles above them. There is at least one.
 *
 * @param isHeaded whether the format always has a header, whatever it looks like
 */
record ListTop(Separator separator, List<Line> sample, List<Row> rows, boolean isHeaded) {
  /** The cells of a line. */
  record Row(long line, List<String> cells) {
    String cell(int column) {
      return TableReader.text(cells, column);
    }

    long numbers() {
      return cells.stream().filter(Numbers::looksNumeric).count();
    }
  }

  static ListTop of(List<Line> sample, boolean isHeaded) {
    Separator separator = Separator.of(sample);
    List<Row> rows =
        sample.stream()
            .filter(Line::hasContent)
            .map(line -> new Row(line.number(), separator.trySplit(line.text())))
            .filter(row -> !isFiller(row.cells))
            .toList();
    if (rows.isEmpty()) {
      throw new BadInput(0, "it has no edges");
    }
    int top = 0;
    while (!isHeaded && top + 1 < rows.size() && isTitle(rows.get(top), rows.get(top + 1))) {
      top++;
    }
    return new ListTop(separator, sample, rows.subList(top, rows.size()), isHeaded);
  }

  /** An empty row of a spreadsheet, or a comment that one has put in quotes. */
  static boolean isFiller(List<String> cells) {
    return cells.isEmpty() || (cells.size() == 1 && new Line(0, cells.get(0)).isComment());
  }

  /**
   * Words that are a single cell, or stand above a header, or are too many for the numbers below.
   */
  private static boolean isTitle(Row row, Row next) {
    return !row.cell(0).isEmpty()
        && !Numbers.looksNumeric(row.cell(0))
        && ColumnNames.ends(row.cells).isEmpty()
        && (row.cells.size() == 1
            || ColumnNames.ends(next.cells).isPresent()
            || (next.numbers() >= 2
                && Numbers.looksNumeric(next.cell(0))
                && row.cells.size() > next.cells.size()));
  }

  Row first() {
    return rows.get(0);
  }

  List<Row> below(Row row) {
    return rows.stream().filter(other -> other.line > row.line).toList();
  }

  private boolean isAboveNumbers() {
    List<Row> body =
        below(first()).stream().filter(row -> !row.cells.equals(first().cells)).toList();
    return !body.isEmpty()
        && IntStream.range(0, first().cells.size())
            .anyMatch(
                column -> body.stream().allMatch(row -> Numbers.looksNumeric(row.cell(column))));
  }

  /**
   * One that names the ends, or has words above numbers. SNAP and NumPy put it in the last comment.
   */
  Optional<Row> header(FileSettings settings) {
    Row first = first();
    Row second = rows.get(Math.min(1, rows.size() - 1));
    boolean isWords =
        first.numbers() == 0 && (ColumnNames.ends(first.cells).isPresent() || isAboveNumbers());
    // pandas numbers its rows under an empty heading, and R under none.
    if (!settings
        .get(Setting.HEADER)
        .map(Boolean::parseBoolean)
        .orElse(isHeaded || isWords || first.cell(0).isEmpty())) {
      return sample.stream()
          .filter(line -> line.number() < first.line && line.isComment())
          .reduce((earlier, later) -> later)
          .map(
              line ->
                  new Row(
                      line.number(),
                      separator.trySplit(line.text().replaceFirst("^[^#%]*+[#%]++\\s*+", ""))))
          .filter(
              row ->
                  row.cells.size() == first.cells.size()
                      && ColumnNames.ends(row.cells).isPresent());
    }
    boolean hasRowNames =
        second.cells.size() == first.cells.size() + 1
            && (first.cell(0).equals("V1")
                || sample.stream()
                    .filter(Line::hasContent)
                    .allMatch(line -> line.text().startsWith("\"")));
    return Optional.of(
        hasRowNames
            ? new Row(first.line, Stream.concat(Stream.of(""), first.cells.stream()).toList())
            : first);
  }
}
