package org.ghostgrid.formats.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** The coordinate form of Matrix Market: an edge list under a banner and a line of counts. */
final class MatrixMarket {
  private MatrixMarket() {}

  static boolean begins(List<Line> sample) {
    return !sample.isEmpty() && Wording.lower(sample.get(0).text()).matches("%%? ?matrixmarket.*");
  }

  /** The form of the entries, which follow the banner and a line of rows, columns and entries. */
  static EdgeListLayout layout(List<Line> sample) {
    String banner = Wording.lower(sample.get(0).text());
    if (!banner.contains("coordinate") || banner.contains("complex")) {
      throw new BadInput(1, "only a matrix of real, integer or pattern entries is read");
    }
    Line size = DeclaredCounts.firstRow(sample);
    if (DeclaredCounts.numbers(size, Separator.SPACES).length != 3) {
      throw new BadInput(size.number(), "expected the numbers of rows, columns and entries");
    }
    return new EdgeListLayout(Separator.SPACES, size.number() + 1, List.of(), EdgeListLayout.PLAIN);
  }

  /** With the vertices and the direction that the matrix declares. */
  static EdgeList check(List<Line> sample, EdgeList graph) {
    Line line = DeclaredCounts.firstRow(sample);
    long[] size = DeclaredCounts.numbers(line, Separator.SPACES);
    if (size[2] != graph.edges()) {
      throw new BadInput(line.number(), DeclaredCounts.disagreement(size[2], graph.edges()));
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
}
