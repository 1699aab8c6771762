package org.ghostgrid.formats.graph;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The graph in a file. Edges keep their order and direction, loops and repeats. Vertices count from
 * 0: numbered ones in numeric order, named ones sorted by name. Most of a large graph's edges are
 * on the disk, so read them in order.
 */
public final class EdgeList {

  /** Takes an edge. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int from, int to, double weight, boolean undirected);
  }

  private final EdgeArrays edges;
  private final VertexLabels labels;

  /** Only a METIS graph has them. */
  private final int @Nullable [] vertexWeights;

  private final String hash;
  private Map<String, IntFunction<@Nullable String>> attributes = Map.of();

  private Map<String, String> graphData = Map.of();
  private List<Map<String, String>> edgeData = List.of();

  /** If the file says that sources and targets are of two kinds, the vertices of each. */
  private List<BitSet> sides = List.of();

  EdgeList(EdgeArrays edges, VertexLabels labels, int @Nullable [] vertexWeights, String hash) {
    this.edges = edges;
    this.labels = labels;
    this.vertexWeights = vertexWeights;
    this.hash = hash;
  }

  /** The edges go from places among the sources to places among the targets. */
  static EdgeList ofTwoKinds(
      EdgeArrays places, List<String> sources, List<String> targets, String hash) {
    Stream.of(sources, targets).forEach(VertexIndex::of);
    VertexLabels labels =
        VertexIndex.of(Stream.concat(sources.stream(), targets.stream()).distinct().toList())
            .sort(new EdgeArrays());
    int[] from = sources.stream().mapToInt(labels::find).toArray();
    int[] to = targets.stream().mapToInt(labels::find).toArray();
    EdgeArrays edges = new EdgeArrays();
    places.forEach(
        (source, target, weight, undirected) -> edges.add(from[source], to[target], weight));
    return new EdgeList(edges, labels, null, hash).withSides(IntStream.of(from), IntStream.of(to));
  }

  EdgeList withSides(IntStream sources, IntStream targets) {
    sides =
        Stream.of(sources, targets)
            .map(side -> side.collect(BitSet::new, BitSet::set, BitSet::or))
            .toList();
    return this;
  }

  EdgeList with(
      Map<String, IntFunction<@Nullable String>> values,
      Map<String, String> ofGraph,
      List<Map<String, String>> ofEdges) {
    attributes = values;
    graphData = ofGraph;
    edgeData = ofEdges;
    return this;
  }

  /** With all the numbers of a range as vertices; empty if it has any other. */
  Optional<EdgeList> withVertices(long first, long sources, long targets) {
    long count = Math.max(sources, targets);
    if (!isNumbered()
        || (vertices() > 0 && (number(0) < first || number(vertices() - 1) - first >= count))) {
      return Optional.empty();
    }
    // A count that the edges bear out is no slip of the hand.
    VertexLabels all =
        count <= edges()
            ? VertexLabels.Numbered.from(first, (int) count)
            : VertexLabels.counted(first, count);
    EdgeList whole = new EdgeList(edges, all, null, hash);
    edges.renumber(v -> (int) (number(v) - first));
    return Optional.of(
        sources == targets
            ? whole
            : whole.withSides(
                IntStream.range(0, (int) sources), IntStream.range(0, (int) targets)));
  }

  EdgeArrays arrays() {
    return edges;
  }

  /** Whether the file says that a source and a target are two vertices, even with one name. */
  public boolean hasTwoKinds() {
    return !sides.isEmpty();
  }

  /**
   * The vertices that it so declares to be sources, or else targets, whether or not they have
   * edges.
   */
  public BitSet declared(boolean sources) {
    return sides.isEmpty() ? new BitSet() : (BitSet) sides.get(sources ? 0 : 1).clone();
  }

  /** By name, what gives a vertex's value as text, or null. */
  public Map<String, IntFunction<@Nullable String>> attributes() {
    return attributes;
  }

  /** The attributes of the graph as a whole. */
  public Map<String, String> graphData() {
    return graphData;
  }

  /** The attributes of an edge, if it was read as a map. */
  public Map<String, String> edgeData(int e) {
    return e < edgeData.size() ? edgeData.get(e) : Map.of();
  }

  /** Whether the file says that an edge goes both ways. */
  public boolean isUndirected(int e) {
    return edges.isUndirected(e);
  }

  public int countUndirected() {
    return edges.countUndirected();
  }

  public boolean listsAllBothWays() {
    return edges.areAllBothWays();
  }

  public int vertices() {
    return labels.count();
  }

  /** Whether every vertex is a whole number from 0. Those of a METIS graph count from 1. */
  public boolean isNumbered() {
    return labels instanceof VertexLabels.Numbered;
  }

  public long number(int v) {
    if (labels instanceof VertexLabels.Numbered numbered) {
      return numbered.numberOf().applyAsLong(v);
    }
    throw new IllegalStateException("the vertices have names");
  }

  public String label(int v) {
    return labels.label(v);
  }

  /** The vertex with a label, or -1. */
  public int vertex(String label) {
    return Math.max(-1, labels.find(label));
  }

  public int edges() {
    return edges.size();
  }

  /** Unlike the methods that take an edge's number, many threads may call this at once. */
  public void forEach(Visitor visitor) {
    edges.forEach(visitor);
  }

  public int from(int e) {
    return edges.from(e);
  }

  public int to(int e) {
    return edges.to(e);
  }

  /** Any finite number; 1 if the file gives none. */
  public double weight(int e) {
    return edges.weight(e);
  }

  /** If so, each edge appears in both directions, and a vertex may have none. */
  public boolean isMetis() {
    return vertexWeights != null;
  }

  /** The SHA-256 of the file. */
  public String hash() {
    return hash;
  }

  /** 1 unless a METIS graph gives another. */
  public int vertexWeight(int v) {
    return vertexWeights == null ? 1 : vertexWeights[v];
  }
}
