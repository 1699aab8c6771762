package org.ghostgrid.formats.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;

/** What the top of an edge list says of its size, held against what follows. */
final class DeclaredCounts {
  private static final Pattern SNAP =
      Pattern.compile("(?i)#\\s*Nodes: *\\d+\\s+Edges: *(\\d{1,18})\\s*");
  private static final Pattern KONECT =
      Pattern.compile("% *(\\d{1,18}) (\\d{1,18}) (\\d{1,18})\\s*");
  private static final Pattern SNAP_VERTICES = Pattern.compile("(?i)#\\s*Nodes: *(\\d{1,18})\\s.*");
  private static final Pattern UNDIRECTED =
      Pattern.compile("(?i)% *sym\\b.*|[#%]\\s*undirected( (graph|network)\\b.*|\\s*)");
  private static final String TWO_KINDS =
      "the two columns count different things, but a number in both is read as one vertex";

  /** With fewer edges, a first line agrees with the counts too often by chance. */
  private static final int MIN_EDGES = 3;

  private DeclaredCounts() {}

  static boolean isMatrixMarket(List<Line> sample) {
    return !sample.isEmpty() && Wording.lower(sample.get(0).text()).matches("%%? ?matrixmarket.*");
  }

  /** The form of the entries, which follow the banner and a line of rows, columns and entries. */
  static EdgeListLayout matrixLayout(List<Line> sample) {
    String banner = Wording.lower(sample.get(0).text());
    if (!banner.contains("coordinate") || banner.contains("complex")) {
      throw new BadInput(1, "only a matrix of real, integer or pattern entries is read");
    }
    Line size = firstRow(sample);
    if (numbers(size, Separator.SPACES).length != 3) {
      throw new BadInput(size.number(), "expected the numbers of rows, columns and entries");
    }
    return new EdgeListLayout(
        Separator.SPACES, size.number() + 1, List.of(), new ColumnNames.Ends(0, 1), 2, 3);
  }

  /** With the vertices and the direction that the matrix declares. */
  static EdgeList checkMatrix(List<Line> sample, EdgeList graph, Warnings warnings) {
    Line line = firstRow(sample);
    long[] size = numbers(line, Separator.SPACES);
    if (size[2] != graph.edges()) {
      throw new BadInput(line.number(), disagreement(size[2], graph.edges()));
    }
    for (int e = 0; e < graph.edges(); e++) {
      if (!isWithin(graph, graph.from(e), size[0]) || !isWithin(graph, graph.to(e), size[1])) {
        throw new BadInput(
            line.number(),
            "the matrix is %s by %s, but has an entry at %s, %s"
                .formatted(
                    size[0],
                    size[1],
                    Wording.quote(graph.label(graph.from(e))),
                    Wording.quote(graph.label(graph.to(e)))));
      }
    }
    if (size[0] != size[1]) {
      warnings.add(line.number(), TWO_KINDS);
    }
    String banner = Wording.lower(sample.get(0).text());
    EdgeArrays edges = graph.arrays();
    if (banner.contains("skew")) {
      IntStream.range(0, edges.size())
          .forEach(e -> edges.add(edges.to(e), edges.from(e), -edges.weight(e)));
    } else if (banner.matches(".*(symmetric|hermitian).*")) {
      edges.setUndirected(!edges.areAllBothWays());
    }
    return graph.withVertices(1, size[0], size[1]).orElse(graph);
  }

  private static boolean isWithin(EdgeList graph, int v, long most) {
    long number = graph.isNumbered() ? graph.number(v) : Numbers.digits(graph.label(v));
    return number >= 1 && number <= most;
  }

  /** Comments only warn: a file's first lines are often cut out for a trial. */
  static EdgeList checkComments(List<Line> sample, EdgeList read, Warnings warnings) {
    EdgeList graph = read;
    int edges = graph.edges();
    for (Line line : sample.stream().takeWhile(line -> !line.hasContent()).toList()) {
      for (Pattern pattern : List.of(SNAP, KONECT)) {
        Matcher said = pattern.matcher(line.text());
        long count = said.matches() ? Long.parseLong(said.group(1)) : edges;
        if (count != edges && 2 * count != edges) {
          warnings.add(line.number(), disagreement(count, edges));
        } else if (said.matches()) {
          graph = withDeclared(graph, line, warnings);
        }
      }
      if (line.text().startsWith("% bip ")) {
        warnings.add(line.number(), TWO_KINDS);
      }
      if (UNDIRECTED.matcher(line.text()).matches()) {
        graph.arrays().setUndirected(!graph.listsAllBothWays());
      }
    }
    return graph;
  }

  private static EdgeList withDeclared(EdgeList graph, Line line, Warnings warnings) {
    Matcher konect = KONECT.matcher(line.text());
    if (konect.matches()) {
      return graph
          .withVertices(1, Long.parseLong(konect.group(2)), Long.parseLong(konect.group(3)))
          .orElse(graph);
    }
    Matcher snap = SNAP_VERTICES.matcher(line.text());
    return snap.matches() ? withCount(graph, Long.parseLong(snap.group(1)), line, warnings) : graph;
  }

  /** Vertices count from 0 if there is one so numbered, and else from 1. */
  static EdgeList withCount(EdgeList graph, long count, Line line, Warnings warnings) {
    if (count <= graph.vertices()) {
      return graph;
    }
    Optional<EdgeList> whole =
        graph.withVertices(graph.isNumbered() && graph.number(0) == 0 ? 0 : 1, count, count);
    if (whole.isEmpty()) {
      warnings.add(
          line.number(),
          Wording.format(
              "this line counts %,d vertices, but only %,d are in edges, and the others have no numbers",
              count, graph.vertices()));
    }
    return whole.orElse(graph);
  }

  /** Whether what was read as the first edge is "vertices edges" or "rows columns entries". */
  static boolean isFirstRow(List<Line> sample, EdgeListLayout layout, EdgeRowReader rows) {
    int edges = rows.edges.size() - 1;
    if (!layout.header().isEmpty()
        || !(rows.index instanceof VertexIndex.Numeric numbered)
        || edges < MIN_EDGES) {
      return false;
    }
    Line line = firstRow(sample.stream().filter(l -> l.number() >= layout.firstLine()).toList());
    long[] said = numbers(line, layout.separator());
    if (said.length != 2 && (said.length != 3 || said[0] != said[1])) {
      return false;
    }
    long highest = 0;
    for (int e = 1; e <= edges; e++) {
      long higher =
          Math.max(numbered.number(rows.edges.from(e)), numbered.number(rows.edges.to(e)));
      highest = Math.max(highest, higher);
    }
    long count = said[said.length - 1];
    if (count == edges) {
      return said[0] >= highest;
    }
    boolean countsVertices = said[0] == highest || said[0] == highest + 1;
    if (countsVertices && count > highest + 1 && highest <= 2L * numbered.count()) {
      throw new BadInput(
          line.number(),
          disagreement(count, edges) + "; if it is an edge, " + EdgeListLayout.ADD_HEADER);
    }
    return false;
  }

  static String disagreement(long said, int found) {
    return Wording.format(
        "this line counts %s, but the file has %,d", Wording.count(said, "edge"), found);
  }

  static Line firstRow(List<Line> sample) {
    return sample.stream()
        .filter(Line::hasContent)
        .findFirst()
        .orElseThrow(() -> new BadInput(0, "it has no edges"));
  }

  /** None unless all cells are digits. */
  static long[] numbers(Line line, Separator separator) {
    long[] numbers = separator.trySplit(line.text()).stream().mapToLong(Numbers::digits).toArray();
    return Arrays.stream(numbers).anyMatch(number -> number < 0) ? new long[0] : numbers;
  }
}
