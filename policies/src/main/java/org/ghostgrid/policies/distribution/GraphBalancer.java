package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.policies.partition.DistributedGraph;
import org.ghostgrid.policies.partition.DistributedPartitioner;
import org.ghostgrid.policies.partition.VertexRanges;

/**
 * Places the linked agents anew by the traffic seen along their links. All peers are in lockstep.
 *
 * <p>The peers first add up three numbers. Only if those have worsened since the last look do they
 * cut the graph anew, and only a clearly better cut is adopted. All decide alike.
 */
final class GraphBalancer {
  /** A smaller change, in the cut or in the busiest peer's agents, may be mere noise. */
  private static final double CLEARLY = 1.1;

  /** How many periods a better cut has to repay the move in. Moving an agent costs about an ask. */
  private static final int HORIZON = 10;

  private final PeerContext context;
  private final Messenger messenger;
  private final long every;

  /** The share of the traffic that crossed peers when the placement was last good. */
  private double usualShare;

  /** Whether that is yet to be measured, after a move. */
  private boolean justMoved;

  GraphBalancer(PeerContext context, long every) {
    this.context = context;
    this.every = every;
    messenger = context.messenger();
    if (every > 0 && messenger.peers() > 1 && context.clock().leavesInFlight()) {
      throw new IllegalArgumentException("regrouping needs the strong clock");
    }
  }

  Optional<Reassignment> balance(long step) {
    if (every == 0 || step % every != 0 || messenger.peers() == 1) {
      return Optional.empty();
    }
    List<SpeciesStore> linked =
        context.stores().stream().filter(store -> !store.lanes().isEmpty()).toList();
    LongArrayList ids = new LongArrayList();
    TrafficGraph.forEachVertex(linked, (store, agent) -> ids.add(store.live().id[agent]));
    Optional<Reassignment> owners =
        isWorthALook(linked, ids.size()) ? regroup(ids.toArray(), linked, step) : Optional.empty();
    linked.forEach(store -> store.lanes().forEach(Adjacency::cool));
    return owners;
  }

  private boolean isWorthALook(List<SpeciesStore> linked, long agents) {
    // The agents, all traffic, and that which crosses peers.
    long[] sums = {agents, 0, 0};
    TrafficGraph.forEachVertex(
        linked,
        (store, agent) ->
            TrafficGraph.forEachEdge(
                store,
                agent,
                (rows, link) -> {
                  int weight = TrafficGraph.weightOf(rows, store.live().id[agent], link);
                  sums[1] += weight;
                  sums[2] +=
                      rows.otherOwner(link, messenger.self()) == messenger.self() ? 0 : weight;
                }));
    long[] all = messenger.reduce(Topic.Kind.LOAD, sums, Long::sum);
    double share = (double) all[2] / (double) Math.max(1, all[1]);
    boolean worse =
        (!justMoved && share > CLEARLY * usualShare)
            || (double) most(agents) > Math.ceil(CLEARLY * (double) all[0] / messenger.peers());
    usualShare = worse || justMoved ? share : usualShare;
    justMoved = false;
    return worse;
  }

  private long most(long own) {
    return messenger.reduce(Topic.Kind.LOAD, new long[] {own}, Math::max)[0];
  }

  private Optional<Reassignment> regroup(long[] ids, List<SpeciesStore> linked, long step) {
    int self = messenger.self();
    VertexRanges ranges = new VertexRanges(messenger, ids.length);
    DistributedGraph graph = TrafficGraph.of(linked, ranges, self);
    int[] before = new int[ids.length];
    Arrays.fill(before, self);
    int[] after = renamed(DistributedPartitioner.split(graph, step), ranges);
    LongIntHashMap leavers = new LongIntHashMap();
    IntStream.range(0, ids.length)
        .filter(v -> after[v] != self)
        .forEach(v -> leavers.put(ids[v], after[v]));
    long moved = ranges.sum(leavers.size())[0];
    long cutBefore = graph.cut(before);
    long cutAfter = graph.cut(after);
    LongSummaryStatistics loads = LongStream.of(ranges.sum(counts(after))).summaryStatistics();
    justMoved =
        (double) most(ids.length) > Math.max(CLEARLY * loads.getAverage(), (double) loads.getMax())
            || (cutBefore > CLEARLY * cutAfter
                && (cutBefore - cutAfter) * HORIZON > moved * TrafficGraph.ASK_WEIGHT);
    return justMoved ? Optional.of((id, x, y) -> leavers.getOrDefault(id, self)) : Optional.empty();
  }

  private long[] counts(int[] parts) {
    long[] counts = new long[messenger.peers()];
    IntStream.of(parts).forEach(part -> counts[part]++);
    return counts;
  }

  /** Gives each part to the peer that already has most of it, largest overlap first. */
  private int[] renamed(int[] parts, VertexRanges ranges) {
    int peers = messenger.peers();
    OutgoingPacket[] packets = ranges.packets();
    long[] own = counts(parts);
    Stream.of(packets).forEach(packet -> packet.body().writeLongs(own, 0, peers, true));
    // By peer, and then by part.
    long[] overlap =
        ranges.swap(packets).stream()
            .flatMapToLong(in -> LongStream.of(in.readLongs(peers, true)))
            .toArray();
    int[] pairs = IntStream.range(0, overlap.length).toArray();
    IndexSort.sort(pairs, 0, pairs.length, (a, b) -> Long.compare(overlap[b], overlap[a]));
    int[] peerOf = new int[peers];
    Arrays.fill(peerOf, -1);
    BitSet taken = new BitSet();
    for (int pair : pairs) {
      if (peerOf[pair % peers] < 0 && !taken.get(pair / peers)) {
        peerOf[pair % peers] = pair / peers;
        taken.set(pair / peers);
      }
    }
    return Arrays.stream(parts).map(part -> peerOf[part]).toArray();
  }
}
