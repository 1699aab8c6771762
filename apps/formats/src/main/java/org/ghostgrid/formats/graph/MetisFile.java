package org.ghostgrid.formats.graph;

import com.carrotsearch.hppc.BitMixer;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Reads a METIS graph: a header, then a line of neighbours for each vertex. */
final class MetisFile {
  private final MetisHeader header;
  private final EdgeArrays edges = new EdgeArrays();

  /** These grow with the file, so that a wrong header costs no memory. */
  private int[] vertexWeights = new int[16];

  private long[] lineOf = new long[16];
  private int vertices;

  private MetisFile(MetisHeader header) {
    this.header = header;
  }

  static EdgeList read(TextFile file, List<Line> sample, String hash) throws IOException {
    MetisFile metis = new MetisFile(header(sample));
    TableReader.forEachLine(
        file, line -> line.number() <= metis.header.line() || line.isComment() || metis.add(line));
    metis.check();

    VertexLabels labels = VertexLabels.Numbered.from(1, metis.vertices);
    return new EdgeList(metis.edges, labels, metis.vertexWeights, hash);
  }

  private static MetisHeader header(List<Line> sample) {
    Line line =
        sample.stream()
            .filter(Line::hasContent)
            .findFirst()
            .orElseThrow(() -> new BadInput("it has no header"));
    String expected = "expected the header \"n m [fmt [ncon]]\", not " + Wording.quote(line.text());
    MetisHeader header =
        MetisHeader.of(line).orElseThrow(() -> new BadInput(line.number(), expected));
    if (header.vertices() < 1
        || header.vertices() > EdgeArrays.MAX
        || header.edges() > EdgeArrays.MAX / 2) {
      throw new BadInput(
          header.line(),
          Wording.format(
              "a graph may have 1 to %,d vertices, and %,d edges",
              EdgeArrays.MAX, EdgeArrays.MAX / 2));
    }
    return header;
  }

  private boolean add(Line line) {
    if (vertices == header.vertices() && line.isBlank()) {
      return true;
    }
    if (vertices == header.vertices()) {
      throw new BadInput(
          Wording.format(
              "the header counts %,d vertices, and this line is one more (an empty line is a"
                  + " vertex)",
              vertices));
    }
    List<String> cells = Separator.SPACES.split(line.text());
    int first = header.firstNeighbour();
    if (cells.size() < first) {
      throw new BadInput(
          "the header asks for " + Wording.count(first, "number") + " before the neighbours");
    }
    if ((cells.size() - first) % header.stride() != 0) {
      throw new BadInput("the header asks for a weight after each neighbour, and one is missing");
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
    return true;
  }

  private int neighbour(String cell) {
    int neighbour = GraphCells.counted(cell, header.vertices());
    if (neighbour == vertices) {
      throw new BadInput("vertex " + (vertices + 1) + " lists itself");
    }
    return neighbour;
  }

  private static int weight(String cell) {
    long weight = Numbers.digits(cell);
    if (weight < 0 || weight > Integer.MAX_VALUE) {
      throw new BadInput(
          "the weight "
              + Wording.quote(cell)
              + " is no whole number from 0 to "
              + Integer.MAX_VALUE);
    }
    return (int) weight;
  }

  private void check() {
    if (vertices < header.vertices()) {
      throw new BadInput(
          header.line(),
          Wording.format(
              "the header counts %,d vertices, but the file has lines for %,d",
              header.vertices(), vertices));
    }
    // The two listings of an edge cancel out at its lower end.
    long[] unmatched = new long[vertices];
    for (int e = 0; e < edges.size(); e++) {
      int from = edges.from(e);
      int to = edges.to(e);
      unmatched[Math.min(from, to)] += Integer.signum(to - from) * BitMixer.mix64(key(e));
    }
    for (int v = 0; v < vertices; v++) {
      if (unmatched[v] != 0) {
        throw oneSided(v);
      }
    }
    if (edges.size() != 2 * header.edges()) {
      throw new BadInput(
          header.line(),
          Wording.format(
              "the header counts %s, but the file has %,d, each listed at both ends",
              Wording.count(header.edges(), "edge"), edges.size() / 2));
    }
  }

  /** The higher end of an edge, with its weight. */
  private long key(int e) {
    return (long) Math.max(edges.from(e), edges.to(e)) << 32 | (long) edges.weight(e);
  }

  private BadInput oneSided(int v) {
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
    return new BadInput(
        lineOf[edges.from(e)],
        Wording.format(
            "vertex %d lists %d, but line %d does not list it back%s",
            edges.from(e) + 1,
            edges.to(e) + 1,
            lineOf[edges.to(e)],
            header.stride() == 1 ? "" : " with the same weight"));
  }
}
