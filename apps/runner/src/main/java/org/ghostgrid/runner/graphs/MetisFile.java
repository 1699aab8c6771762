package org.ghostgrid.runner.graphs;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.runner.graphs.Lines.Line;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** Reads a METIS graph: a header, then a line of neighbours for each vertex. */
final class MetisFile {
  private final MetisHeader header;
  private final Edges edges = new Edges();

  /** These grow with the file, so that a wrong header costs no memory. */
  private int[] vertexWeights = new int[16];

  private long[] lineOf = new long[16];
  private int vertices;

  private MetisFile(MetisHeader header) {
    this.header = header;
  }

  static EdgeList read(TextFile file, String hash, Warnings warnings) throws IOException {
    try (Lines lines = new Lines(file)) {
      MetisFile metis = new MetisFile(header(lines));
      for (Line line = lines.next(); line != null; line = lines.next()) {
        try {
          metis.add(line);
        } catch (BadValue e) {
          throw new BadLine(line.number(), e.getMessage());
        }
      }
      metis.check();
      if (metis.header.weights() > 1) {
        warnings.add(metis.header.line(), "only the first weight of each vertex is balanced");
      }
      Labels labels = new Labels.Numbered(LongStream.rangeClosed(1, metis.vertices).toArray());
      return new EdgeList(metis.edges, labels, metis.vertexWeights, hash);
    }
  }

  private static MetisHeader header(Lines lines) throws IOException {
    Line line = lines.next();
    while (line != null && !line.hasContent()) {
      line = lines.next();
    }
    if (line == null) {
      throw new BadLine(0, "it has no header");
    }
    String expected = "expected the header \"n m [fmt [ncon]]\", not " + Words.quote(line.text());
    MetisHeader header =
        MetisHeader.of(line).orElseThrow(() -> new BadLine(lines.number(), expected));
    if (header.vertices() < 1 || header.vertices() > Edges.MAX || header.edges() > Edges.MAX / 2) {
      throw new BadLine(
          header.line(),
          format("a graph may have 1 to %,d vertices, and %,d edges", Edges.MAX, Edges.MAX / 2));
    }
    return header;
  }

  private void add(Line line) {
    if (line.isComment() || (vertices == header.vertices() && line.isBlank())) {
      return;
    }
    if (vertices == header.vertices()) {
      throw new BadValue(
          format(
              "the header counts %,d vertices, and this line is one more (an empty line is a vertex)",
              vertices));
    }
    List<String> cells = Separator.SPACES.split(line.text());
    int first = header.firstNeighbour();
    if (cells.size() < first) {
      throw new BadValue(
          "the header asks for " + Words.count(first, "number") + " before the neighbours");
    }
    if ((cells.size() - first) % header.stride() != 0) {
      throw new BadValue("the header asks for a weight after each neighbour, and one is missing");
    }
    if (vertices == lineOf.length) {
      lineOf = Arrays.copyOf(lineOf, 2 * vertices);
      vertexWeights = Arrays.copyOf(vertexWeights, 2 * vertices);
    }
    lineOf[vertices] = line.number();
    cells.subList(0, first).forEach(MetisFile::weight);
    vertexWeights[vertices] = header.weights() == 0 ? 1 : weight(cells.get(header.sizes()));
    for (int i = first; i < cells.size(); i += header.stride()) {
      edges.add(
          vertices, neighbour(cells.get(i)), header.stride() == 1 ? 1 : weight(cells.get(i + 1)));
    }
    vertices++;
  }

  private int neighbour(String cell) {
    long number = Cells.digits(cell);
    if (number < 1 || number > header.vertices()) {
      throw new BadValue(
          format(
              "%s is no vertex: the header counts them from 1 to %,d",
              Words.quote(cell), header.vertices()));
    }
    if (number == vertices + 1L) {
      throw new BadValue("vertex " + number + " lists itself");
    }
    return (int) number - 1;
  }

  private static int weight(String cell) {
    long weight = Cells.digits(cell);
    if (weight < 0 || weight > Integer.MAX_VALUE) {
      throw new BadValue(
          "the weight " + Words.quote(cell) + " is no whole number from 0 to " + Integer.MAX_VALUE);
    }
    return (int) weight;
  }

  private void check() {
    if (vertices < header.vertices()) {
      throw new BadLine(
          header.line(),
          format(
              "the header counts %,d vertices, but the file has lines for %,d",
              header.vertices(), vertices));
    }
    // The two listings of an edge cancel out at its lower end.
    long[] unmatched = new long[vertices];
    for (int e = 0; e < edges.size(); e++) {
      int from = edges.from(e);
      int to = edges.to(e);
      unmatched[Math.min(from, to)] += Integer.signum(to - from) * Cells.scramble(key(e));
    }
    for (int v = 0; v < vertices; v++) {
      if (unmatched[v] != 0) {
        throw oneSided(v);
      }
    }
    if (edges.size() != 2 * header.edges()) {
      throw new BadLine(
          header.line(),
          format(
              "the header counts %s, but the file has %,d, each listed at both ends",
              Words.count(header.edges(), "edge"), edges.size() / 2));
    }
  }

  /** The higher end of an edge, with its weight. */
  private long key(int e) {
    return (long) Math.max(edges.from(e), edges.to(e)) << 32 | (long) edges.weight(e);
  }

  private BadLine oneSided(int v) {
    int[] own =
        IntStream.range(0, edges.size())
            .filter(e -> Math.min(edges.from(e), edges.to(e)) == v)
            .toArray();
    Map<Long, Integer> surplus = new HashMap<>();
    for (int e : own) {
      surplus.merge(key(e), edges.from(e) == v ? 1 : -1, Integer::sum);
    }
    int e =
        Arrays.stream(own)
            .filter(i -> surplus.getOrDefault(key(i), 0) * (edges.from(i) == v ? 1 : -1) > 0)
            .findFirst()
            .orElseThrow();
    return new BadLine(
        lineOf[edges.from(e)],
        format(
            "vertex %d lists %d, but line %d does not list it back%s",
            edges.from(e) + 1,
            edges.to(e) + 1,
            lineOf[edges.to(e)],
            header.stride() == 1 ? "" : " with the same weight"));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
