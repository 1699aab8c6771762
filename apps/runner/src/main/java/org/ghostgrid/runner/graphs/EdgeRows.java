package org.ghostgrid.runner.graphs;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostgrid.runner.graphs.Lines.Line;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.DecimalMarks;
import org.ghostgrid.runner.text.Numbers;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/** One reading of the rows of an edge list. */
final class EdgeRows {
  private static final Pattern WEIGHT_ATTRIBUTE =
      Pattern.compile("['\"]weight['\"]: *(?:np\\.\\w+\\()?([^,)}]*)");

  final Edges edges = new Edges();
  final Roll roll;
  private final Form form;
  private final DecimalMarks marks = new DecimalMarks();
  private final Spellings spellings = new Spellings();

  /** The first line of each kind, or 0. */
  private long weighted;

  private long unweighted;
  private long edgeLikeComment;
  private long commentLikeName;
  private long numberAmongNames;
  private long accented;
  private @Nullable Line firstName;
  private long nameCells;

  EdgeRows(Form form, Roll roll) {
    this.form = form;
    this.roll = roll;
  }

  /** False as soon as a vertex is not of the roll's kind. */
  boolean read(TextFile file) throws IOException {
    try (Lines lines = new Lines(file)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        try {
          if (line.isComment()) {
            noteComment(line);
          } else if (line.number() >= form.firstLine() && !add(line)) {
            return false;
          }
        } catch (BadValue e) {
          throw new BadLine(line.number(), e.getMessage());
        }
      }
    }
    return true;
  }

  /** Reports what only the whole file shows, and puts the vertices in order. */
  Labels finish(boolean guessedEncoding, Warnings warnings) {
    if (edges.size() == 0) {
      throw new BadLine(0, "it has no edges");
    }
    if (edgeLikeComment > 0 && commentLikeName > 0) {
      throw new BadLine(
          edgeLikeComment,
          "this could be a comment or an edge, since a name on line %s begins with # or %%; put such names in quotes, or a space after the mark of a comment"
              .formatted(commentLikeName));
    }
    if (edgeLikeComment > 0 && firstName != null) {
      warnings.add(
          edgeLikeComment,
          "this line is skipped as a comment; if it is an edge, put its first name in quotes");
    }
    spellings.warn(warnings);
    marks.judge(warnings.file().toString(), warnings.problems());
    if (weighted > 0 && unweighted > 0) {
      warnings.add(
          unweighted, "this edge has no weight, unlike that on line " + weighted + "; it gets 1");
    }
    if (firstName != null && numberAmongNames > 0 && nameCells < edges.size()) {
      warnings.add(
          firstName.number(),
          Words.quote(firstName.text())
              + " is no whole number from 0, so all vertices are read as names");
    }
    if (guessedEncoding && accented > 0) {
      warnings.add(accented, "the file has text that is not UTF-8, which is read as Windows-1252");
    }
    if (form.header().isEmpty() && firstName != null && isFirstEdgeApart()) {
      warnings.add(
          form.firstLine(),
          "this line is read as an edge, though no other has its names; if it is a header, name"
              + " the columns source and target");
    }
    return roll.close(edges);
  }

  private boolean isFirstEdgeApart() {
    int last = edges.to(0);
    return edges.size() > 1
        && weighted != form.firstLine()
        && IntStream.range(1, edges.size())
            .allMatch(e -> edges.from(e) > last && edges.to(e) > last);
  }

  private void noteComment(Line line) {
    if (edgeLikeComment == 0 && line.number() != form.firstLine() - 1) {
      List<String> cells = form.separator().trySplit(line.text());
      if (cells.size() >= 2 && cells.size() <= form.width() && cells.get(0).matches(".[^ #%].*")) {
        edgeLikeComment = line.number();
      }
    }
  }

  private boolean add(Line line) {
    List<String> cells = form.separator().split(line.text());
    if (Form.isFiller(cells) || cells.equals(form.header())) {
      return true;
    }
    checkWidth(cells, line);
    int from = vertex(cells, form.ends().source(), line);
    int to = vertex(cells, form.ends().target(), line);
    if (from < 0 || to < 0) {
      return false;
    }
    edges.add(from, to, weight(cells, line.number()));
    return true;
  }

  private void checkWidth(List<String> cells, Line line) {
    boolean bare = form.header().isEmpty();
    // Where spaces separate, a missing cell shifts the rest.
    boolean fixed =
        form.separator() == Separator.SPACES
            && form.weight() != form.width() - 1
            && cells.size() > 1;
    boolean counts = bare && line.number() == form.firstLine();
    if (cells.size() > form.width() || (fixed && !counts && cells.size() < form.width())) {
      throw new BadValue(
          "%s has %s, and %s %s; put quotes around a name or number that holds the separator"
              .formatted(
                  Words.quote(line.text()),
                  Words.count(cells.size(), "cell"),
                  bare ? "other edges have up to" : "the header has",
                  form.width()));
    }
  }

  private int vertex(List<String> cells, int column, Line line) {
    String cell = column < cells.size() ? cells.get(column) : "";
    if (cell.isEmpty()) {
      throw new BadValue("an edge needs two vertices, and this is " + Words.quote(line.text()));
    }
    int vertex = roll.enter(cell);
    if (roll instanceof Roll.OfNames) {
      noteName(cell, line.number());
      spellings.note(vertex, cell, line.number());
    }
    return vertex;
  }

  private void noteName(String cell, long line) {
    if (Cells.digits(cell) >= 0) {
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
        form.weight() >= 0 && form.weight() < cells.size() ? cells.get(form.weight()) : "";
    if (cell.startsWith("{") && cell.endsWith("}")) {
      Matcher attribute = WEIGHT_ATTRIBUTE.matcher(cell);
      cell = attribute.find() ? attribute.group(1).strip() : "";
    }
    if (cell.isEmpty()) {
      unweighted = first(unweighted, line);
      return 1;
    }
    weighted = first(weighted, line);
    long whole = Cells.digits(cell);
    if (whole >= 0) {
      return (double) whole;
    }
    try {
      marks.atLine(line);
      return Numbers.finite(marks.withPoint(cell));
    } catch (BadValue e) {
      String advice = form.header().isEmpty() ? "; if it is no weight, " + Form.ADD_HEADER : "";
      throw new BadValue("the weight " + e.getMessage() + advice);
    }
  }

  private static long first(long known, long line) {
    return known == 0 ? line : known;
  }
}
