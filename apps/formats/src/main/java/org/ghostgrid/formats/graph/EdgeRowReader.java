package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** One reading of the rows of an edge list. */
final class EdgeRowReader {
  private static final Pattern WEIGHT_ATTRIBUTE =
      Pattern.compile("['\"]weight['\"]: *(?:np\\.\\w+\\()?([^,)}]*)");

  final EdgeArrays edges = new EdgeArrays();
  final VertexIndex index;
  private final EdgeListLayout layout;
  private final int source;
  private final int target;
  private final int weight;
  private final int direction;
  private final DecimalMarks marks = new DecimalMarks();
  private final FileSettings settings;
  private final NameDoubts doubts;

  /** The first line of each kind, or 0. */
  private long weighted;

  private long unweighted;
  private long ofUnknownKind;

  EdgeRowReader(EdgeListLayout layout, VertexIndex index, FileSettings settings) {
    this.settings = settings;
    doubts = new NameDoubts(settings);
    this.layout = layout;
    this.index = index;
    source = layout.columns().indexOf("from");
    target = layout.columns().indexOf("to");
    weight = layout.columns().indexOf("weight");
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
  VertexLabels finish() {
    marks.judge();
    doubts.check(edges.size());
    if (ofUnknownKind > 0 && edges.countUndirected() > 0) {
      throw new BadInput(ofUnknownKind, "this edge's type is neither Directed nor Undirected");
    }
    if (weighted > 0 && unweighted > 0) {
      throw new BadInput(
          unweighted,
          "this edge has no weight, unlike that on line %s; give it one, or to read none, %s"
              .formatted(weighted, layout.adviceForNoWeight(settings)));
    }
    if (layout.header().isEmpty() && settings.lacks(Setting.HEADER) && mayBeginWithHeader()) {
      throw new BadInput(
          layout.firstLine(),
          "no other line has the names of this one; if it is a header, %s, and if it is an edge, %s"
              .formatted(
                  settings.advice(Setting.HEADER, "true"),
                  settings.advice(Setting.HEADER, "false")));
    }
    return index.sort(edges);
  }

  /**
   * Whether its first line is of names that never come again, or is the 0,1 that pandas puts above
   * columns with no names.
   */
  private boolean mayBeginWithHeader() {
    boolean isLikeOne =
        index instanceof VertexIndex.Numeric numbers
            ? layout.separator() == Separator.COMMA
                && edges.size() > 2
                && numbers.number(edges.from(0)) == 0
                && numbers.number(edges.to(0)) == 1
            : edges.size() > 1
                && weighted != layout.firstLine()
                && ((VertexIndex.OfNames) index).count() < 2 * edges.size();
    if (!isLikeOne) {
      return false;
    }
    int from = edges.from(0);
    int to = edges.to(0);
    return IntStream.range(1, edges.size())
        .allMatch(
            e ->
                edges.from(e) != from
                    && edges.from(e) != to
                    && edges.to(e) != from
                    && edges.to(e) != to);
  }

  boolean hasWeights() {
    return weighted > 0;
  }

  private boolean noteComment(Line line) {
    if (line.number() >= layout.firstLine() && index instanceof VertexIndex.OfNames) {
      List<String> cells = layout.separator().trySplit(line.text());
      if (cells.size() >= 2
          && cells.size() <= layout.columns().size()
          && cells.get(0).matches(".[^ #%].*")) {
        doubts.noteComment(line.number());
      }
    }
    return true;
  }

  private boolean add(Line line) {
    List<String> cells = layout.separator().split(line.text());
    if (ListTop.isFiller(cells) || cells.equals(layout.header())) {
      return true;
    }
    checkWidth(cells, line);
    int from = vertex(cells, source, line);
    int to = vertex(cells, target, line);
    if (from < 0 || to < 0) {
      return false;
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
            && weight != layout.columns().size() - 1
            && cells.size() > 1;

    if (cells.size() > layout.columns().size()
        || (fixed && cells.size() < layout.columns().size())) {
      throw new BadInput(
          "%s has %s, and %s %s; put quotes around a name or number that holds the separator"
              .formatted(
                  Wording.quote(line.text()),
                  Wording.count(cells.size(), "cell"),
                  bare ? "other edges have up to" : "the header has",
                  layout.columns().size()));
    }
  }

  private int vertex(List<String> cells, int column, Line line) {
    String cell = column < cells.size() ? cells.get(column) : "";
    if (cell.isEmpty()) {
      throw new BadInput("an edge needs two vertices, and this is " + Wording.quote(line.text()));
    }
    int vertex =
        index.add(index instanceof VertexIndex.OfNames ? TextFile.checked(cell, settings) : cell);
    if (index instanceof VertexIndex.OfNames) {
      doubts.note(vertex, cell, line.number());
    }
    return vertex;
  }

  private double weight(List<String> cells, long line) {
    String cell = weight >= 0 && weight < cells.size() ? cells.get(weight) : "";
    if (cell.startsWith("{") && cell.endsWith("}")) {
      // NetworkX takes an edge with no weight to weigh 1.
      Matcher attribute = WEIGHT_ATTRIBUTE.matcher(cell);
      return attribute.find() ? GraphBuilder.weight(attribute.group(1)) : 1;
    }
    if (TableReader.isMissing(cell)) {
      unweighted = first(unweighted, line);
      return 1;
    }
    weighted = first(weighted, line);

    try {
      marks.atLine(line);
      return marks.finite(cell);
    } catch (BadInput e) {
      throw new BadInput(
          "the weight "
              + e.getMessage()
              + "; if it is no weight, say what each column is: for example, "
              + layout.adviceForNoWeight(settings));
    }
  }

  private static long first(long known, long line) {
    return known == 0 ? line : known;
  }
}
