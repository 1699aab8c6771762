package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Reads a DIMACS graph: a line {@code p KIND n m}, then arcs {@code a} or edges {@code e}. */
final class DimacsFile {
  private static final Pattern PROBLEM =
      Pattern.compile(
          "(?i)\\s*p\\s+(?:sp|edges?|col|clq|max|min|asn|mat|tw|td|ds|cep)\\s+(\\d{1,18})\\s+(\\d{1,18})\\s*");

  private static final Pattern COMMENT = Pattern.compile("(?i)\\s*c(\\s.*)?");

  private DimacsFile() {}

  /** Empty if the file is of another kind. */
  static Optional<EdgeList> read(TextFile file, List<Line> sample, String hash) throws IOException {
    Line problem = sample.stream().filter(DimacsFile::counts).findFirst().orElse(new Line(0, ""));
    Matcher said = PROBLEM.matcher(problem.text());
    if (!said.matches()) {
      return Optional.empty();
    }
    long vertices = Long.parseLong(said.group(1));
    long count = Long.parseLong(said.group(2));
    VertexLabels labels = VertexLabels.counted(1, vertices);
    EdgeArrays edges = new EdgeArrays();
    TableReader.forEachLine(
        file,
        line ->
            line.number() <= problem.number()
                || !counts(line)
                || add(Separator.SPACES.split(line.text()), edges, (int) vertices));
    // Some collections count each edge at both of its ends.
    if (count != edges.size() && !(count == 2L * edges.size() && edges.isUndirected(0))) {
      throw new BadInput(problem.number(), DeclaredCounts.disagreement(count, edges.size()));
    }
    if (edges.areAllBothWays()) {
      edges.setUndirected(false);
    }
    return Optional.of(new EdgeList(edges, labels, null, hash));
  }

  private static boolean counts(Line line) {
    return line.hasContent() && !COMMENT.matcher(line.text()).matches();
  }

  private static boolean add(List<String> cells, EdgeArrays edges, int vertices) {
    String kind = Wording.lower(TableReader.text(cells, 0));
    int first = Numbers.digits(kind) >= 0 ? 0 : 1;
    if (first == 0 || kind.equals("a") || kind.equals("e")) {
      // In a problem of flows, the cost comes after the bounds.
      edges.add(
          GraphCells.counted(TableReader.text(cells, first), vertices),
          GraphCells.counted(TableReader.text(cells, first + 1), vertices),
          cells.size() > first + 2 ? GraphBuilder.weight(cells.get(cells.size() - 1)) : 1,
          !kind.equals("a"));
    } else if (!kind.equals("n")) {
      throw new BadInput("a line of a DIMACS graph starts with a, e, n or c");
    }
    return true;
  }
}
