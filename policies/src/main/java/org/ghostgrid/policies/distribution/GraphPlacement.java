package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.procedures.IntIntProcedure;
import java.util.List;
import java.util.function.Function;
import org.ghostgrid.core.link.InitialLinks;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.PeerShare;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.WeightedGraph;

/**
 * Which peer each agent of a model with links starts on. Every peer works it out alike, alone. The
 * linked agents are numbered as <em>vertices</em>: by species in the model's order, then by rank.
 * The others go by a seeded hash of the id.
 */
public final class GraphPlacement {
  private final List<RankedIds> rankings;
  private final long[] firstVertex;
  private final int peers;
  private final long seed;

  /** By vertex; empty if all go by the hash. */
  private final int[] parts;

  private GraphPlacement(Plan plan, InitialLinks links, int peers, long seed, int[] parts) {
    this.peers = peers;
    this.seed = seed;
    this.parts = parts;
    rankings = plan.species().stream().map(links::rankedIds).toList();
    firstVertex = firstVertices(plan, links::rankedIds);
  }

  public static GraphPlacement random(Plan plan, InitialLinks links, int peers, long seed) {
    return given(plan, links, peers, seed, new int[0]);
  }

  /** From a part for each vertex. */
  public static GraphPlacement given(
      Plan plan, InitialLinks links, int peers, long seed, int[] parts) {
    return new GraphPlacement(plan, links, peers, seed, parts);
  }

  /**
   * Equal numbers of agents, with few links between peers. It holds the whole graph meanwhile,
   * unless a {@link LinkSample} will do.
   */
  public static GraphPlacement multilevel(Plan plan, InitialLinks links, int peers, long seed) {
    GraphPlacement numbering = random(plan, links, peers, seed);
    int vertices = Math.toIntExact(numbering.firstVertex[plan.species().size()]);
    LinkSample sample = new LinkSample(vertices);
    if (links.areAllWired()) {
      numbering.forEachEdge(plan, links, LinkSample.STRIDE, sample::add);
    }
    int[] parts =
        sample
            .split(peers, seed)
            .orElseGet(
                () -> {
                  WeightedGraph.Builder graph = new WeightedGraph.Builder(vertices);
                  numbering.forEachEdge(plan, links, 1, (from, to) -> graph.edge(from, to, 1));
                  return Partitioner.split(graph.build(), peers, seed);
                });
    return given(plan, links, peers, seed, parts);
  }

  private void forEachEdge(Plan plan, InitialLinks links, int stride, IntIntProcedure edge) {
    for (NetworkPlan<?, ?> network : plan.networks()) {
      links.forEach(
          network,
          stride,
          (from, to, weight) ->
              edge.apply(
                  vertexOf(network.from().index(), from), vertexOf(network.to().index(), to)));
    }
  }

  /** By species, its first vertex; and one more for the end. */
  public static long[] firstVertices(Plan plan, Function<SpeciesPlan<?>, RankedIds> rankings) {
    long[] first = new long[plan.species().size() + 1];
    for (SpeciesPlan<?> species : plan.species()) {
      long count = plan.isLinked(species) ? rankings.apply(species).count() : 0;
      first[species.index() + 1] = first[species.index()] + count;
    }
    return first;
  }

  /** The peer of an agent. One that is no vertex, as one born before a checkpoint, goes by hash. */
  public int peerOf(int species, long id) {
    boolean hasPart = parts.length > 0 && firstVertex[species] < firstVertex[species + 1];
    long rank = hasPart ? rankings.get(species).rankOf(id) : -1;
    return rank < 0
        ? AgentDivision.atRandom(seed, id, peers)
        : parts[(int) (firstVertex[species] + rank)];
  }

  private int vertexOf(int species, long id) {
    return (int) (firstVertex[species] + rankings.get(species).rankOf(id));
  }

  PeerShare shareOf(int peer, Space space) {
    return new PeerShare() {
      @Override
      public Rect area(int population) {
        return AgentDivision.anywhere(population, space, peer, peers);
      }

      @Override
      public boolean claims(int population, int species, long id) {
        return peerOf(species, id) == peer;
      }
    };
  }
}
