package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.procedures.IntIntProcedure;
import com.esotericsoftware.kryo.io.Input;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.link.InitialLinks;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.PeerShare;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.policies.partition.DistributedGraph;
import org.ghostgrid.policies.partition.DistributedPartitioner;
import org.ghostgrid.policies.partition.VertexRanges;
import org.jspecify.annotations.Nullable;

/**
 * Which peer each agent of a model with links starts on. The linked agents are numbered as
 * <em>vertices</em>: by species in the model's order, then by rank. The others go by a seeded hash
 * of the id.
 */
public final class GraphPlacement {
  private final Plan plan;
  private final InitialLinks links;
  private final List<RankedIds> rankings;
  private final long[] firstVertex;
  private final long seed;

  /** By vertex; empty if all go by the hash, and null if the peers are yet to cut the graph. */
  private final int @Nullable [] parts;

  private GraphPlacement(Plan plan, InitialLinks links, long seed, int @Nullable [] parts) {
    this.plan = plan;
    this.links = links;
    this.seed = seed;
    this.parts = parts;
    rankings = plan.species().stream().map(links::rankedIds).toList();
    firstVertex = firstVertices(plan, links::rankedIds);
  }

  public static GraphPlacement random(Plan plan, InitialLinks links, long seed) {
    return given(plan, links, seed, new int[0]);
  }

  /** From a part for each vertex. */
  public static GraphPlacement given(Plan plan, InitialLinks links, long seed, int[] parts) {
    return new GraphPlacement(plan, links, seed, parts);
  }

  /**
   * Equal numbers of agents, with few links between peers. The peers cut the graph together when
   * they start, unless a {@link LinkSample} will do and is no larger than a peer's share.
   */
  public static GraphPlacement multilevel(Plan plan, InitialLinks links, int peers, long seed) {
    GraphPlacement uncut = new GraphPlacement(plan, links, seed, null);
    if (!links.areAllWired() || peers > LinkSample.STRIDE) {
      return uncut;
    }
    LinkSample sample = new LinkSample(uncut.vertices());
    try (Workers alone = new Workers("sample", 1)) {
      for (NetworkPlan<?, ?> network : plan.networks()) {
        uncut.forEachEdge(
            network,
            id -> Math.floorMod(HashKeys.mix(id), LinkSample.STRIDE) == 0,
            alone,
            sample::add);
      }
    }
    return sample.split(peers, seed).map(parts -> given(plan, links, seed, parts)).orElse(uncut);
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

  /**
   * All peers call it together. An agent that is no vertex, as one born before a checkpoint, goes
   * by hash.
   */
  PeerShare shareOf(PeerContext context) {
    int self = context.self();
    int[] known = parts;
    IntPredicate isOwn = known == null ? cut(context)::get : vertex -> known[vertex] == self;
    boolean byHash = known != null && known.length == 0;
    return new PeerShare() {
      @Override
      public Rect area(int population) {
        return AgentDivision.anywhere(population, plan.space(), self, context.peers());
      }

      @Override
      public boolean claims(int population, int species, long id) {
        boolean hasPart = !byHash && firstVertex[species] < firstVertex[species + 1];
        long rank = hasPart ? rankings.get(species).rankOf(id) : -1;
        return rank < 0
            ? AgentDivision.atRandom(seed, id, context.peers()) == self
            : isOwn.test((int) (firstVertex[species] + rank));
      }
    };
  }

  /** Returns the vertices that fall to this peer. */
  private BitSet cut(PeerContext context) {
    long before = (long) vertices() * context.self() / context.peers();
    VertexRanges ranges =
        new VertexRanges(
            context.messenger(),
            (int) (vertices() * (context.self() + 1L) / context.peers() - before));
    int[] ofRange =
        DistributedPartitioner.split(graphOf(ranges, context.executor().workers()), seed);
    OutgoingPacket[] packets = ranges.packets();
    for (int v = 0; v < ofRange.length; v++) {
      packets[ofRange[v]].body().writeInt(ranges.first() + v);
    }
    BitSet own = new BitSet();
    for (Input in : ranges.swap(packets)) {
      while (!in.end()) {
        own.set(in.readInt());
      }
    }
    return own;
  }

  private DistributedGraph graphOf(VertexRanges ranges, Workers workers) {
    DistributedGraph.Builder graph = new DistributedGraph.Builder(ranges);
    for (NetworkPlan<?, ?> network : plan.networks()) {
      forEachEdge(
          network,
          id -> ranges.isOwn(vertexOf(network.from(), id)),
          workers,
          links.isGiven(network)
              ? (from, to) -> graph.commonEdge(from, to, 1)
              : (from, to) -> graph.edge(from, to, 1));
    }
    return graph.build();
  }

  private void forEachEdge(
      NetworkPlan<?, ?> network, LongPredicate wired, Workers workers, IntIntProcedure edge) {
    links.forEach(
        network,
        wired,
        workers,
        (from, to, weight) ->
            edge.apply(vertexOf(network.from(), from), vertexOf(network.to(), to)));
  }

  private int vertices() {
    return Math.toIntExact(firstVertex[firstVertex.length - 1]);
  }

  private int vertexOf(SpeciesPlan<?> species, long id) {
    return (int) (firstVertex[species.index()] + rankings.get(species.index()).rankOf(id));
  }
}
