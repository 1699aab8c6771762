package org.ghostgrid.runner.input;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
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

/** The {@code graph.file}, as the links of a network. */
public final class GraphLinks implements GivenLinks {
  /** One end of the network, and the ids of its agents. */
  public record End(VertexAgents vertices, RankedIds ranking) {
    long idOf(int vertex) {
      return ranking.idOf(vertices.rankOf()[vertex]);
    }
  }

  private final Path path;
  private final String hash;
  private final NetworkPlan<?, ?> network;
  private final boolean directed;
  private final long links;
  private final End sources;
  private final End targets;

  /** Only the start of a run needs the whole graph, so it gives way to the agents. */
  private SoftReference<EdgeList> edges;

  public GraphLinks(
      Path path,
      EdgeList graph,
      NetworkPlan<?, ?> network,
      boolean directed,
      End sources,
      End targets) {
    this.path = path;
    this.network = network;
    this.directed = directed || graph.isMetis();
    this.sources = sources;
    this.targets = targets;
    hash = graph.hash();
    links = graph.edges() * (this.directed ? 1L : 2L);
    edges = new SoftReference<>(graph);
  }

  public NetworkPlan<?, ?> network() {
    return network;
  }

  public boolean isDirected() {
    return directed;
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
      if (!directed && from != to) {
        sink.accept(/* from= */ to, /* to= */ from, graph.weight(e));
      }
    }
  }

  /** The lines of {@code vertices.csv}. */
  public Iterator<String> table() {
    EdgeList graph = graph();
    Stream<Iterator<String>> parts =
        ends().stream()
            .map(
                end ->
                    IntStream.range(0, graph.vertices())
                        .filter(vertex -> end.vertices.rankOf()[vertex] >= 0)
                        .mapToObj(
                            vertex ->
                                TextQuoting.row(
                                    Long.toString(end.idOf(vertex)),
                                    end.vertices.species().name(),
                                    graph.label(vertex)))
                        .iterator());
    return new FlatIterator<>(
        Stream.concat(Stream.of(List.of("id,species,vertex").iterator()), parts).iterator());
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
