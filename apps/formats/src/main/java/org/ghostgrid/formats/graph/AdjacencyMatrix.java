package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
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

  private static final int MAX_TITLES = 5;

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
    this.header = header.stream().map(GraphCells::name).toList();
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
    for (int top = 0; top < Math.min(MAX_TITLES, rows.size() - 2); top++) {
      List<String> names = namesOnBothSides(rows.subList(top, rows.size()));
      if (!names.isEmpty()) {
        long first = lines.get(top + 1).number();
        return Optional.of(
            new AdjacencyMatrix(separator, names.size(), names, true, first).readAll(file, hash));
      }
    }
    List<String> top = rows.get(0);
    int width = rows.get(1).size();
    boolean words = top.stream().noneMatch(Numbers::looksNumeric);
    boolean labelled =
        (top.get(0).isEmpty()
                && width == top.size()
                && !rows.get(1).get(0).isEmpty()
                && isCounted(rows))
            || (words && top.size() == width - 1);
    boolean headed = labelled || words || isCount(top) || areNames(top, rows.size() - 1);
    int size = labelled ? width - 1 : width;
    List<List<String>> body =
        rows.stream()
            .skip(headed ? 1 : 0)
            .map(row -> row.subList(labelled ? 1 : 0, row.size()))
            .toList();
    if (size < 3 || body.size() > size || !isLikely(body, size)) {
      return Optional.empty();
    }
    List<String> names =
        headed ? top.subList(Math.max(0, top.size() - size), top.size()) : List.of();
    long first = lines.get(headed ? 1 : 0).number();
    return Optional.of(
        new AdjacencyMatrix(separator, size, names, labelled, first).readAll(file, hash));
  }

  /** The headings of the first row, if the next rows begin with them in turn; else none. */
  private static List<String> namesOnBothSides(List<List<String>> rows) {
    List<String> top = rows.get(0);
    // R leaves out the corner.
    boolean cornered = rows.get(1).size() != top.size() + 1;
    List<String> names = top.subList(cornered ? 1 : 0, top.size());
    int shown = Math.min(3, Math.min(names.size(), rows.size() - 1));
    // One name that differs is a fault in a matrix, which reading it names.
    List<String> alike =
        IntStream.range(0, shown)
            .filter(k -> names.get(k).equalsIgnoreCase(rows.get(k + 1).get(0)))
            .mapToObj(names::get)
            .toList();
    // Numbers may be alike by chance, or as the first row and column of a symmetric matrix.
    return alike.size() >= 2 && !Numbers.looksNumeric(alike.get(0)) ? names : List.of();
  }

  /** Whether no two rows have the same first cell. */
  private static boolean isCounted(List<List<String>> rows) {
    return rows.stream().map(row -> row.get(0)).distinct().count() == rows.size();
  }

  /** Whether a row of distinct cells stands above a square. */
  private static boolean areNames(List<String> cells, int rowsBelow) {
    return cells.size() > WIDEST_LIST
        && cells.size() == rowsBelow
        && Set.copyOf(cells).size() == rowsBelow;
  }

  /** Whether it is the header that pandas gives to columns with no names. */
  private static boolean isCount(List<String> cells) {
    return cells.size() > 3 && ColumnNames.areNumbered(cells);
  }

  /** A few edges with a few columns may be square by chance, but hardly with these values. */
  private static boolean isLikely(List<List<String>> body, int size) {
    boolean hollow = true;
    boolean symmetric = true;
    boolean binary = true;
    int faults = 0;
    for (int row = 0; row < body.size(); row++) {
      int cells = body.get(row).size();
      if (cells != size && (row == 0 || size <= WIDEST_LIST)) {
        return false;
      }
      for (int column = 0; column < cells; column++) {
        double value = valueAt(body, row, column);
        double mirrored = column < row ? valueAt(body, column, row) : value;
        // One cell that is no number is a fault in a matrix, which reading it names.
        faults += Double.isNaN(value) ? 1 : 0;
        hollow &= column != row || !(Math.abs(value) > 0);
        binary &= Double.isNaN(value) || value == 0 || value == 1;
        symmetric &= !(Math.abs(value - mirrored) > 0);
      }
    }
    int signs = (hollow ? 1 : 0) + (symmetric ? 1 : 0) + (binary ? 1 : 0);
    return faults <= 1
        && (size > WIDEST_LIST
            ? body.size() == size || hollow || binary || size > 20 * WIDEST_LIST
            : body.size() == size && signs >= (size == 3 ? 2 : 1));
  }

  private static double valueAt(List<List<String>> body, int row, int column) {
    try {
      return new DecimalMarks().finite(TableReader.text(body.get(row), column));
    } catch (BadInput e) {
      return Double.NaN;
    }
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
    if (!names.equals(header) && !Collections.disjoint(names, header)) {
      throw new BadInput(
          firstLine, "the matrix must have the same names, in the same order, on both sides");
    }
    return new EdgeList(edges, VertexIndex.of(names).sort(edges), null, hash);
  }

  private boolean add(Line line) {
    List<String> cells = separator.split(line.text());
    if (cells.isEmpty()) {
      return true;
    }
    int first = labelled ? 1 : 0;
    // Where the rows have names, a spreadsheet may leave zeros blank.
    boolean blanks = labelled && separator != Separator.SPACES;
    if (rows == size || cells.size() > first + size || (!blanks && cells.size() < first + size)) {
      throw new BadInput(
          notSquare(rows == size ? "more rows" : "a row of " + (cells.size() - first)));
    }
    labels.add(GraphCells.name(cells.get(0)));
    marks.atLine(line.number());
    for (int column = 0; column < size; column++) {
      String cell = TableReader.text(cells, first + column);
      double weight = blanks && cell.isEmpty() ? 0 : marks.finite(cell);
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
