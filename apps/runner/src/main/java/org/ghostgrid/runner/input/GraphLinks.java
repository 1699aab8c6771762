package org.ghostgrid.runner.input;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.core.work.FlatIterator;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.policies.partition.WeightedGraph;

/** A graph file, as the links of a network. */
public final class GraphLinks implements GivenLinks {
  /** Whether an edge is one link or two; or each as the file says. */
  public enum Direction {
    TRUE,
    FALSE,
    AUTO
  }

  /** One end of the network, and the ids of its agents. */
  public record End(VertexAgents vertices, RankedIds ranking) {
    long idOf(int vertex) {
      return ranking.idOf(vertices.rankOf(vertex));
    }
  }

  private final EdgeList graph;
  private final NetworkPlan<?, ?> network;
  private final Direction direction;
  private final boolean halved;
  private final long links;
  private final End sources;
  private final End targets;

  public GraphLinks(
      EdgeList graph, NetworkPlan<?, ?> network, Direction direction, End sources, End targets) {
    this.graph = graph;
    this.network = network;
    this.direction = direction;
    this.sources = sources;
    this.targets = targets;
    halved = !network.isDirected() && listsTwice(graph);
    long[] more = {0};
    if (direction != Direction.TRUE) {
      graph.forEach((from, to, weight, undirected) -> more[0] += linksOf(from, to, undirected) - 1);
    }
    links = graph.edges() + more[0];
  }

  /** Whether a file says that its edges have no direction by listing each from both its ends. */
  public static boolean listsTwice(EdgeList graph) {
    return graph.isMetis() || (graph.countUndirected() == 0 && graph.listsAllBothWays());
  }

  public NetworkPlan<?, ?> network() {
    return network;
  }

  public Direction direction() {
    return direction;
  }

  /** How many links an edge makes. The second goes back. */
  private int linksOf(int from, int to, boolean undirected) {
    if (!network.isDirected()) {
      return halved && from > to ? 0 : 1;
    }
    boolean goesBack = direction == Direction.AUTO ? undirected : direction == Direction.FALSE;
    return from != to && goesBack ? 2 : 1;
  }

  public long links() {
    return links;
  }

  public List<End> ends() {
    return network.from().equals(network.to()) ? List.of(sources) : List.of(sources, targets);
  }

  @Override
  public void forEach(Sink sink) {
    graph.forEach(
        (source, target, weight, undirected) -> {
          long from = sources.idOf(source);
          long to = targets.idOf(target);
          int made = linksOf(source, target, undirected);
          if (made > 0) {
            sink.accept(from, to, weight);
          }
          if (made > 1) {
            sink.accept(/* from= */ to, /* to= */ from, weight);
          }
        });
  }

  /** The lines of {@code vertices.csv}, with one for an agent that is in several files. */
  public static Iterator<String> table(Collection<GraphLinks> files) {
    Map<Integer, BitSet> listed = new HashMap<>();
    Stream<Iterator<String>> parts =
        files.stream()
            .flatMap(
                file ->
                    file.ends().stream()
                        .map(
                            end ->
                                file.rows(
                                    end,
                                    listed.computeIfAbsent(
                                        end.vertices.species().index(), unused -> new BitSet()))));
    return new FlatIterator<>(
        Stream.concat(Stream.of(List.of("id,species,vertex").iterator()), parts).iterator());
  }

  private Iterator<String> rows(End end, BitSet listed) {
    BitSet fresh = new BitSet();
    for (int vertex = 0; vertex < graph.vertices(); vertex++) {
      int rank = end.vertices.rankOf(vertex);
      if (rank >= 0 && !listed.get(rank)) {
        listed.set(rank);
        fresh.set(vertex);
      }
    }
    return fresh.stream()
        .mapToObj(
            vertex ->
                TextQuoting.row(
                    Long.toString(end.idOf(vertex)),
                    end.vertices.species().name(),
                    graph.label(vertex)))
        .iterator();
  }

  /** The graph to cut. A weight counts by its size, and all are scaled unless all fit an int. */
  public static WeightedGraph toCut(EdgeList file) {
    double heaviest = 0;
    boolean whole = true;
    for (int e = 0; e < file.edges(); e++) {
      double size = Math.abs(file.weight(e));
      heaviest = Math.max(heaviest, size);
      whole &= size == (int) size;
    }
    WeightedGraph.Builder graph = new WeightedGraph.Builder(file.vertices());
    for (int e = 0; e < file.edges(); e++) {
      double size = Math.abs(file.weight(e));
      if (!file.isMetis() || file.from(e) < file.to(e)) {
        graph.edge(
            file.from(e),
            file.to(e),
            (int) (whole ? size : Math.ceil(size / heaviest * (1 << 30))));
      }
    }
    IntStream.range(0, file.vertices()).forEach(v -> graph.vertexWeight(v, file.vertexWeight(v)));
    return graph.build();
  }
}
