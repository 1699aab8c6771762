package org.ghostgrid.runner.config;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.core.start.Roster;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.work.Flattened;
import org.ghostgrid.runner.agents.AgentsCsv;
import org.ghostgrid.runner.graphs.EdgeList;
import org.ghostgrid.runner.graphs.GraphFile;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.Problems;
import org.ghostgrid.runner.text.Words;

/** The {@code graph.file}, as the links of a network. */
public final class GivenGraph implements GivenLinks {
  /** One end of the network, and the ids of its agents. */
  record End(Vertices vertices, Roster roster) {
    long idOf(int vertex) {
      return roster.idOf(vertices.rankOf()[vertex]);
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

  GivenGraph(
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

  NetworkPlan<?, ?> network() {
    return network;
  }

  boolean isDirected() {
    return directed;
  }

  long links() {
    return links;
  }

  List<End> ends() {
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
  Iterator<String> table() {
    EdgeList graph = graph();
    Stream<Iterator<String>> parts =
        ends().stream()
            .map(
                end ->
                    IntStream.range(0, graph.vertices())
                        .filter(vertex -> end.vertices.rankOf()[vertex] >= 0)
                        .mapToObj(
                            vertex ->
                                AgentsCsv.row(
                                    Long.toString(end.idOf(vertex)),
                                    end.vertices.species().name(),
                                    graph.label(vertex)))
                        .iterator());
    return new Flattened<>(
        Stream.concat(Stream.of(List.of("id,species,vertex").iterator()), parts).iterator());
  }

  private synchronized EdgeList graph() {
    EdgeList graph = edges.get();
    if (graph == null) {
      try {
        graph = GraphFile.read(path, new Problems());
      } catch (IOException e) {
        throw new RunFailure(
            RunFailure.Blame.INPUT, "cannot read " + path + ": " + Words.reason(e), e);
      } catch (BadLine e) {
        throw changed();
      }
      if (!graph.hash().equals(hash)) {
        throw changed();
      }
      edges = new SoftReference<>(graph);
    }
    return graph;
  }

  private RunFailure changed() {
    return new RunFailure(RunFailure.Blame.INPUT, path + " changed while the run was starting");
  }
}
