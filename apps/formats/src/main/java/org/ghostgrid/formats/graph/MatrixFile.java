package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.ghostgrid.formats.graph.ListTop.Row;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/**
 * Reads a table of weights, with or without names above and beside it. An <i>adjacency</i> matrix
 * has the same vertices along both sides, and an <i>incidence</i> matrix has sources and targets of
 * two kinds.
 */
final class MatrixFile {
  /** An edge list hardly has more columns, all of them numbers. */
  private static final int WIDEST_LIST = 5;

  private final ListTop top;
  private final FileSettings settings;
  private final boolean isLabelled;
  private final int columns;
  private final List<String> header;

  /** The first rows below that. */
  private final List<Row> body;

  private final EdgeArrays edges = new EdgeArrays();
  private final List<String> labels = new ArrayList<>();
  private final DecimalMarks marks = new DecimalMarks();

  MatrixFile(ListTop top, FileSettings settings) {
    this.top = top;
    this.settings = settings;
    List<String> first = top.first().cells();
    Row second = top.rows().get(Math.min(1, top.rows().size() - 1));
    // R leaves out the corner.
    boolean lacksCorner = second.cells().size() == first.size() + 1;
    isLabelled =
        lacksCorner || top.first().cell(0).isEmpty() || !Numbers.looksNumeric(second.cell(0));
    columns = first.size() - (isLabelled && !lacksCorner ? 1 : 0);
    boolean isHeaded =
        settings
            .get(Setting.HEADER)
            .map(Boolean::parseBoolean)
            .orElse(
                top.isHeaded()
                    || 2 * top.first().numbers() < first.size()
                    || lacksCorner
                    || top.first().cell(0).isEmpty()
                    || (columns > 3
                        && Set.copyOf(first).size() == columns
                        && top.below(top.first()).size() == columns));
    header = isHeaded ? first.subList(first.size() - columns, first.size()) : List.of();
    body = isHeaded ? top.below(top.first()) : top.rows();
  }

  /** Whether it plainly is an adjacency matrix. Throws {@link BadInput} if it may be another. */
  boolean isAdjacency() {
    if (ColumnNames.ends(top.first().cells()).isPresent() || body.size() < 2) {
      return false;
    }
    // One name that differs is a fault in a matrix, which reading it names.
    if (isLabelled
        && IntStream.range(0, Math.min(3, Math.min(header.size(), body.size())))
                .filter(
                    k ->
                        header.get(k).equalsIgnoreCase(body.get(k).cell(0))
                            && !Numbers.looksNumeric(header.get(k)))
                .count()
            >= 2) {
      return true;
    }
    boolean isBinary =
        isEverywhere((row, column) -> valueAt(row, column) == 0 || valueAt(row, column) == 1);
    // The top of a large one is not square.
    boolean isSquare = body.size() == columns || (body.size() < columns && columns > 100);
    if (columns >= 3 && isBinary && !isSquare && settings.lacks(Setting.FORMAT)) {
      throw new BadInput(body.get(0).line(), notSquare("another number of rows"));
    }
    return columns >= 3
        && isSquare
        && isEverywhere((row, column) -> !Double.isNaN(valueAt(row, column)))
        && (columns > WIDEST_LIST
            || isBinary
            || isEverywhere((row, column) -> !row.equals(column) || valueAt(row, column) == 0));
  }

  private boolean isEverywhere(BiPredicate<Integer, Integer> test) {
    return IntStream.range(0, body.size())
        .allMatch(row -> IntStream.range(0, columns).allMatch(column -> test.test(row, column)));
  }

  private double valueAt(int row, int column) {
    try {
      return new DecimalMarks().finite(body.get(row).cell(column + (isLabelled ? 1 : 0)));
    } catch (BadInput e) {
      return Double.NaN;
    }
  }

  EdgeList read(TextFile file, String hash) throws IOException {
    boolean isIncidence = settings.says(Setting.FORMAT, "incidence");
    long firstLine = body.isEmpty() ? Long.MAX_VALUE : body.get(0).line();
    long last =
        TableReader.forEachLine(
            file,
            line -> line.number() < firstLine || !line.hasContent() || add(line, isIncidence));
    if (labels.size() < (isIncidence ? 1 : columns)) {
      throw new BadInput(last, notSquare(Wording.count(labels.size(), "row")));
    }
    marks.judge();
    List<String> names = header.stream().map(GraphCells::name).toList();
    if (isIncidence) {
      return EdgeList.ofTwoKinds(
          edges,
          isLabelled ? labels : counted(labels.size()),
          names.isEmpty() ? counted(columns) : names,
          hash);
    }
    // R numbers the rows of a matrix with no names, and calls its columns V1, V2 and so on.
    if (isLabelled && !labels.equals(names) && !Collections.disjoint(labels, names)) {
      throw new BadInput(
          firstLine, "the matrix must have the same names, in the same order, on both sides");
    }
    if (isLabelled
        && !names.isEmpty()
        && !labels.toString().equalsIgnoreCase(names.toString())
        && !settings.has(Setting.FORMAT)
        && !names.get(0).matches("V1|X\\d+|0")) {
      throw new BadInput(
          firstLine,
          "its rows and columns have other names; if they are of two kinds, "
              + settings.advice(Setting.FORMAT, "incidence"));
    }
    return new EdgeList(
        edges,
        VertexIndex.of(isLabelled ? labels : names.isEmpty() ? counted(columns) : names)
            .sort(edges),
        null,
        hash);
  }

  private static List<String> counted(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  private boolean add(Line line, boolean isIncidence) {
    List<String> cells = top.separator().split(line.text());
    if (cells.isEmpty()) {
      return true;
    }
    int first = isLabelled ? 1 : 0;
    // Where the rows have names, a spreadsheet may leave zeros blank.
    boolean blanks = isLabelled && top.separator() != Separator.SPACES;
    if (labels.size() == columns && !isIncidence) {
      throw new BadInput(notSquare("more rows"));
    }
    if (cells.size() > first + columns || (!blanks && cells.size() < first + columns)) {
      throw new BadInput(
          "the matrix has %s columns, but this row has %s"
              .formatted(columns, cells.size() - first));
    }
    marks.atLine(line.number());
    for (int column = 0; column < columns; column++) {
      String cell = TableReader.text(cells, first + column);
      double weight = blanks && cell.isEmpty() ? 0 : marks.finite(cell);
      if (weight != 0) {
        edges.add(labels.size(), column, weight);
      }
    }
    labels.add(GraphCells.name(cells.get(0)));
    return true;
  }

  private String notSquare(String but) {
    return "it looks like an adjacency matrix of %s columns, but has %s; if its rows are sources and its columns targets, %s"
        .formatted(columns, but, settings.advice(Setting.FORMAT, "incidence"));
  }
}
