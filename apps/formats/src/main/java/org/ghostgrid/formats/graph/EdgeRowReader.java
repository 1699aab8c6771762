package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** One reading of the rows of an edge list. */
final class EdgeRowReader {
  private static final Pattern WEIGHT_ATTRIBUTE =
      Pattern.compile("['\"]weight['\"]: *(?:np\\.\\w+\\()?([^,)}]*)");

  final EdgeArrays edges = new EdgeArrays();
  final VertexIndex index;
  private final EdgeListLayout layout;
  private final int direction;
  private final DecimalMarks marks = new DecimalMarks();
  private final SimilarNames similarNames = new SimilarNames();

  /** The first line of each kind, or 0. */
  private long weighted;

  private long unweighted;
  private long edgeLikeComment;
  private long commentLikeName;
  private long numberAmongNames;
  private long accented;
  private long ofUnknownKind;
  private @Nullable Line firstName;
  private long nameCells;

  /** Whether the first edge could be the header that pandas writes for columns with no names. */
  private boolean numberedFirst;

  EdgeRowReader(EdgeListLayout layout, VertexIndex index) {
    this.layout = layout;
    this.index = index;
    direction = ColumnNames.direction(layout.header());
  }

  /** False as soon as a vertex is not of the index's kind. */
  boolean read(TextFile file) throws IOException {
    return TableReader.forEachLine(
            file,
            line ->
                line.isComment()
                    ? noteComment(line)
                    : line.number() < layout.firstLine() || add(line))
        >= 0;
  }

  /** Reports what only the whole file shows, and puts the vertices in order. */
  VertexLabels finish(boolean guessedEncoding, Warnings warnings) {
    if (edgeLikeComment > 0 && commentLikeName > 0) {
      throw new BadInput(
          edgeLikeComment,
          "this could be a comment or an edge, since a name on line %s begins with # or %%; put such names in quotes, or a space after the mark of a comment"
              .formatted(commentLikeName));
    }
    if (edgeLikeComment > 0 && firstName != null) {
      warnings.add(
          edgeLikeComment,
          "this line is skipped as a comment; if it is an edge, put its first name in quotes");
    }
    if (ofUnknownKind > 0 && edges.countUndirected() > 0) {
      warnings.add(
          ofUnknownKind,
          "this edge's type is neither Directed nor Undirected; it gets a direction");
    }
    similarNames.warn(warnings);
    marks.judge();
    if (weighted > 0 && unweighted > 0) {
      warnings.add(
          unweighted, "this edge has no weight, unlike that on line " + weighted + "; it gets 1");
    }
    if (firstName != null && numberAmongNames > 0 && nameCells < edges.size()) {
      warnings.add(
          firstName.number(),
          Wording.quote(firstName.text())
              + " is no whole number from 0, so all vertices are read as names");
    }
    if (guessedEncoding && accented > 0) {
      warnings.add(accented, "the file has text that is not UTF-8, which is read as Windows-1252");
    }
    if (layout.header().isEmpty() && edges.size() > 1 && isFirstEdgeApart()) {
      warnings.add(
          layout.firstLine(),
          "this line is read as an edge, though no other has its names; if it is a header, name"
              + " the columns source and target");
    }
    if (numberedFirst && comesAgain(edges.from(0), edges.to(0))) {
      warnings.add(
          layout.firstLine(),
          "this line is read as an edge, which comes again later; if it is a header, name the"
              + " columns source and target");
    }
    return index.sort(edges);
  }

  private boolean comesAgain(int from, int to) {
    return IntStream.range(1, edges.size())
        .anyMatch(e -> edges.from(e) == from && edges.to(e) == to);
  }

  private boolean isFirstEdgeApart() {
    int from = edges.from(0);
    int to = edges.to(0);
    IntPredicate ofFirst = vertex -> vertex == from || vertex == to;
    return (numberedFirst || (firstName != null && weighted != layout.firstLine()))
        && IntStream.range(1, edges.size())
            .noneMatch(e -> ofFirst.test(edges.from(e)) || ofFirst.test(edges.to(e)));
  }

  private boolean noteComment(Line line) {
    if (edgeLikeComment == 0 && line.number() != layout.firstLine() - 1) {
      List<String> cells = layout.separator().trySplit(line.text());
      if (cells.size() >= 2
          && cells.size() <= layout.width()
          && cells.get(0).matches(".[^ #%].*")) {
        edgeLikeComment = line.number();
      }
    }
    return true;
  }

  private boolean add(Line line) {
    List<String> cells = layout.separator().split(line.text());
    if (EdgeListLayout.isFiller(cells) || cells.equals(layout.header())) {
      return true;
    }
    checkWidth(cells, line);
    int from = vertex(cells, layout.ends().source(), line);
    int to = vertex(cells, layout.ends().target(), line);
    if (from < 0 || to < 0) {
      return false;
    }
    if (edges.size() == 0) {
      numberedFirst = layout.header().isEmpty() && ColumnNames.areNumbered(cells);
    }
    String kind = direction < 0 ? "directed" : TableReader.text(cells, direction);
    boolean undirected = kind.equalsIgnoreCase("undirected");
    if (!undirected && !kind.equalsIgnoreCase("directed")) {
      ofUnknownKind = first(ofUnknownKind, line.number());
    }
    edges.add(from, to, weight(cells, line.number()), undirected);
    return true;
  }

  private void checkWidth(List<String> cells, Line line) {
    boolean bare = layout.header().isEmpty();
    // Where spaces separate, a missing cell shifts the rest.
    boolean fixed =
        layout.separator() == Separator.SPACES
            && layout.weight() != layout.width() - 1
            && cells.size() > 1;
    boolean counts = bare && line.number() == layout.firstLine();
    if (cells.size() > layout.width() || (fixed && !counts && cells.size() < layout.width())) {
      throw new BadInput(
          "%s has %s, and %s %s; put quotes around a name or number that holds the separator"
              .formatted(
                  Wording.quote(line.text()),
                  Wording.count(cells.size(), "cell"),
                  bare ? "other edges have up to" : "the header has",
                  layout.width()));
    }
  }

  private int vertex(List<String> cells, int column, Line line) {
    String cell = column < cells.size() ? cells.get(column) : "";
    if (cell.isEmpty()) {
      throw new BadInput("an edge needs two vertices, and this is " + Wording.quote(line.text()));
    }
    int vertex = index.add(cell);
    if (index instanceof VertexIndex.OfNames) {
      noteName(cell, line.number());
      similarNames.note(vertex, cell, line.number());
    }
    return vertex;
  }

  private void noteName(String cell, long line) {
    if (Numbers.digits(cell) >= 0) {
      numberAmongNames = first(numberAmongNames, line);
      return;
    }
    if (nameCells++ == 0) {
      firstName = new Line(line, cell);
    }
    if (cell.charAt(0) == '#' || cell.charAt(0) == '%') {
      commentLikeName = first(commentLikeName, line);
    }
    for (int i = 0; accented == 0 && i < cell.length(); i++) {
      accented = cell.charAt(i) < 0x80 ? 0 : line;
    }
  }

  private double weight(List<String> cells, long line) {
    String cell =
        layout.weight() >= 0 && layout.weight() < cells.size() ? cells.get(layout.weight()) : "";
    if (cell.startsWith("{") && cell.endsWith("}")) {
      Matcher attribute = WEIGHT_ATTRIBUTE.matcher(cell);
      cell = attribute.find() ? attribute.group(1).strip() : "";
    }
    if (cell.isEmpty()) {
      unweighted = first(unweighted, line);
      return 1;
    }
    weighted = first(weighted, line);

    try {
      marks.atLine(line);
      return marks.finite(cell);
    } catch (BadInput e) {
      String advice =
          layout.header().isEmpty() ? "; if it is no weight, " + EdgeListLayout.ADD_HEADER : "";
      throw new BadInput("the weight " + e.getMessage() + advice);
    }
  }

  private static long first(long known, long line) {
    return known == 0 ? line : known;
  }
}
