package org.ghostgrid.runner.input;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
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
import org.ghostgrid.formats.graph.GraphFile;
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
      return ranking.idOf(vertices.rankOf()[vertex]);
    }
  }

  private final Path path;
  private final String hash;
  private final NetworkPlan<?, ?> network;
  private final Direction direction;
  private final long links;
  private final End sources;
  private final End targets;

  /** Only the start of a run needs the whole graph, so it gives way to the agents. */
  private SoftReference<EdgeList> edges;

  public GraphLinks(
      Path path,
      EdgeList graph,
      NetworkPlan<?, ?> network,
      Direction direction,
      End sources,
      End targets) {
    this.path = path;
    this.network = network;
    this.direction = direction;
    this.sources = sources;
    this.targets = targets;
    hash = graph.hash();
    links =
        graph.edges() + IntStream.range(0, graph.edges()).filter(e -> goesBack(graph, e)).count();
    edges = new SoftReference<>(graph);
  }

  public NetworkPlan<?, ?> network() {
    return network;
  }

  public Direction direction() {
    return direction;
  }

  private boolean goesBack(EdgeList graph, int e) {
    return graph.from(e) != graph.to(e)
        && (direction == Direction.AUTO ? graph.isUndirected(e) : direction == Direction.FALSE);
  }

  public long links() {
    return links;
  }

  public List<End> ends() {
    return network.from().equals(network.to()) ? List.of(sources) : List.of(sources, targets);
  }

  @Override
  public void forEach(Sink sink) {
    EdgeList graph = graph();
    for (int e = 0; e < graph.edges(); e++) {
      long from = sources.idOf(graph.from(e));
      long to = targets.idOf(graph.to(e));
      sink.accept(from, to, graph.weight(e));
      if (goesBack(graph, e)) {
        sink.accept(/* from= */ to, /* to= */ from, graph.weight(e));
      }
    }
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
    EdgeList graph = graph();
    int[] ranks = end.vertices.rankOf();
    int[] fresh =
        IntStream.range(0, ranks.length)
            .filter(v -> ranks[v] >= 0 && !listed.get(ranks[v]))
            .toArray();
    IntStream.of(fresh).forEach(vertex -> listed.set(ranks[vertex]));
    return IntStream.of(fresh)
        .mapToObj(
            vertex ->
                TextQuoting.row(
                    Long.toString(end.idOf(vertex)),
                    end.vertices.species().name(),
                    graph.label(vertex)))
        .iterator();
  }

  private synchronized EdgeList graph() {
    EdgeList[] graph = {edges.get()};
    if (graph[0] == null) {
      CheckedFile.readAgain(
          path,
          () -> {
            graph[0] = GraphFile.read(path, (line, warning) -> {});
            return graph[0].hash().equals(hash);
          });
      edges = new SoftReference<>(graph[0]);
    }
    return graph[0];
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
