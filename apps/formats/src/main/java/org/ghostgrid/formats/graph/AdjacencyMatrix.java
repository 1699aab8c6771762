package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Reads a square table of weights, with or without the vertices' names above and beside it. */
final class AdjacencyMatrix {
  /** An edge list hardly has more columns, all of them numbers. */
  private static final int WIDEST_LIST = 5;

  private final Separator separator;
  private final int size;
  private final List<String> header;
  private final boolean labelled;
  private final long firstLine;
  private final EdgeArrays edges = new EdgeArrays();
  private final List<String> labels = new ArrayList<>();
  private final DecimalMarks marks = new DecimalMarks();
  private int rows;

  private AdjacencyMatrix(
      Separator separator, int size, List<String> header, boolean labelled, long firstLine) {
    this.separator = separator;
    this.size = size;
    this.header = header;
    this.labelled = labelled;
    this.firstLine = firstLine;
  }

  /** Empty if the file is rather an edge list. */
  static Optional<EdgeList> read(TextFile file, List<Line> sample, String hash) throws IOException {
    Separator separator = Separator.of(sample);
    List<Line> lines =
        sample.stream()
            .filter(line -> line.hasContent() && !separator.trySplit(line.text()).isEmpty())
            .dropWhile(line -> Separator.filled(separator.trySplit(line.text())) < 2)
            .toList();
    List<List<String>> rows = lines.stream().map(line -> separator.trySplit(line.text())).toList();
    if (rows.size() < 2 || ColumnNames.ends(rows.get(0)).isPresent()) {
      return Optional.empty();
    }
    List<String> top = rows.get(0);
    int width = rows.get(1).size();
    List<String> names = top.subList(Math.max(0, top.size() - width + 1), top.size());
    List<String> side = rows.stream().skip(1).map(row -> row.get(0)).toList();
    // The first row and column of a symmetric matrix are alike too, but meet in a number.
    boolean alike =
        (top.size() < width || !Numbers.looksNumeric(top.get(0)))
            && side.size() <= names.size()
            && side.equals(names.subList(0, side.size()));
    boolean labelled =
        alike || top.get(0).isEmpty() || (top.size() == width - 1 && !areNumbers(top));
    boolean headed = labelled || !areNumbers(top) || isCount(top);
    int size = labelled ? width - 1 : width;
    List<List<String>> body =
        rows.stream()
            .skip(headed ? 1 : 0)
            .map(row -> row.subList(labelled ? 1 : 0, row.size()))
            .toList();
    boolean sure = alike && !areNumbers(names) && side.size() == size;
    if (size < 2 || body.size() > size || !isLikely(body, size, sure)) {
      return Optional.empty();
    }
    AdjacencyMatrix matrix =
        new AdjacencyMatrix(
            separator,
            size,
            labelled ? names : headed ? top : List.of(),
            labelled,
            lines.get(headed ? 1 : 0).number());
    return Optional.of(matrix.readAll(file, hash));
  }

  private static boolean areNumbers(List<String> cells) {
    return cells.stream().allMatch(Numbers::looksNumeric);
  }

  /** Whether it is the header that pandas gives to columns with no names. */
  private static boolean isCount(List<String> cells) {
    return cells.size() > 3 && ColumnNames.areNumbered(cells);
  }

  /** A few edges with a few columns may be square by chance, but hardly with these values. */
  private static boolean isLikely(List<List<String>> body, int size, boolean sure) {
    boolean hollow = true;
    boolean symmetric = true;
    boolean binary = true;
    for (int row = 0; row < body.size(); row++) {
      List<String> cells = body.get(row);
      if (!areNumbers(cells) || (cells.size() != size && (row == 0 || size <= WIDEST_LIST))) {
        return false;
      }
      hollow &= TableReader.text(cells, row).matches("0([.,]0*(e.00)?)?");
      binary &= cells.stream().allMatch(cell -> cell.matches("[01]([.,]0*(e.00)?)?"));
      for (int column = 0; column < row; column++) {
        symmetric &=
            TableReader.text(cells, column).equals(TableReader.text(body.get(column), row));
      }
    }
    if (size > WIDEST_LIST) {
      return body.size() == size || hollow || binary || size > 20 * WIDEST_LIST;
    }
    int signs = (hollow ? 1 : 0) + (symmetric ? 1 : 0) + (binary ? 1 : 0);
    return body.size() == size && (sure || (size > 2 && signs >= (size == 3 ? 2 : 1)));
  }

  private EdgeList readAll(TextFile file, String hash) throws IOException {
    long last =
        TableReader.forEachLine(
            file, line -> line.number() < firstLine || !line.hasContent() || add(line));
    if (rows < size) {
      throw new BadInput(last, notSquare(Wording.count(rows, "row")));
    }
    marks.judge();
    if (header.isEmpty()) {
      return new EdgeList(edges, VertexLabels.counted(0, size), null, hash);
    }
    // R numbers the rows of a matrix with no names, and calls its columns V1, V2 and so on.
    List<String> names = labelled ? labels : header;
    if (!names.equals(header) && Set.copyOf(names).equals(Set.copyOf(header))) {
      throw new BadInput(firstLine, "the matrix has its rows in another order than its columns");
    }
    return new EdgeList(edges, VertexIndex.of(names).sort(edges), null, hash);
  }

  private boolean add(Line line) {
    List<String> cells = separator.split(line.text());
    if (cells.isEmpty()) {
      return true;
    }
    int first = labelled ? 1 : 0;
    if (rows == size || cells.size() != first + size) {
      throw new BadInput(
          notSquare(rows == size ? "more rows" : "a row of " + (cells.size() - first)));
    }
    labels.add(cells.get(0));
    marks.atLine(line.number());
    for (int column = 0; column < size; column++) {
      double weight = marks.finite(cells.get(first + column));
      if (weight != 0) {
        edges.add(rows, column, weight);
      }
    }
    rows++;
    return true;
  }

  private String notSquare(String but) {
    return "it looks like an adjacency matrix of %s columns, but has %s; if it is an edge list, %s"
        .formatted(size, but, EdgeListLayout.ADD_HEADER);
  }
}
