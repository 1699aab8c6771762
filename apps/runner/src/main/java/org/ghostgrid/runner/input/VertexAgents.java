package org.ghostgrid.runner.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.text.BadInput;

/**
 * Which agent each vertex of a graph file stands for, at one end of the network.
 *
 * @param rankOf by vertex; negative for one that is never at this end
 */
@SuppressWarnings("ArrayRecordComponent")
public record VertexAgents(SpeciesPlan<?> species, int[] rankOf, int count) {
  /** Each vertex at that end becomes an agent. Between two species, a name may be one of each. */
  public static VertexAgents made(EdgeList graph, NetworkPlan<?, ?> network, boolean sources) {
    BitSet used = usedAt(graph, network, sources);
    int[] ranks = new int[graph.vertices()];
    int count = 0;
    for (int vertex = 0; vertex < ranks.length; vertex++) {
      ranks[vertex] = used.get(vertex) ? count++ : -1;
    }
    return new VertexAgents(sources ? network.from() : network.to(), ranks, count);
  }

  /** Each vertex at that end is the id of an agent. Throws {@link BadInput} if one is not. */
  public static VertexAgents found(
      EdgeList graph, NetworkPlan<?, ?> network, boolean sources, RankedIds agents) {
    SpeciesPlan<?> species = sources ? network.from() : network.to();
    int[] ranks = new int[graph.vertices()];
    Arrays.fill(ranks, -1);
    BitSet used = usedAt(graph, network, sources);
    for (int vertex = used.nextSetBit(0); vertex >= 0; vertex = used.nextSetBit(vertex + 1)) {
      String label = graph.label(vertex);
      if (!label.matches("\\d{1,19}") || !graph.isNumbered()) {
        throw new BadInput("with an agents.file, vertices are the ids in it, but these are names");
      }
      ranks[vertex] = (int) agents.rankOf(graph.number(vertex));
      if (ranks[vertex] < 0) {
        throw new BadInput(
            "with an agents.file, vertices are the ids in it, and no "
                + species.name()
                + " has the id "
                + label);
      }
    }
    return new VertexAgents(species, ranks, used.cardinality());
  }

  private static BitSet usedAt(EdgeList graph, NetworkPlan<?, ?> network, boolean sources) {
    BitSet used = new BitSet();
    if (network.from().equals(network.to())) {
      used.set(0, graph.vertices());
    } else {
      IntStream.range(0, graph.edges())
          .forEach(e -> used.set(sources ? graph.from(e) : graph.to(e)));
    }
    return used;
  }
}
