package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.WeightedGraph;

/**
 * Places the linked agents anew by the traffic seen along their links. All peers are in lockstep.
 *
 * <p>Each peer first sends peer 0 three numbers. Only if those have worsened since it last looked
 * does peer 0 ask for the whole graph and cut it, and only a clearly better cut is adopted.
 */
final class GraphBalancer {
  private static final Topic LOAD = Topic.of(Topic.Kind.LOAD);
  private static final Topic BALANCE = Topic.of(Topic.Kind.BALANCE);

  /** A smaller change, in the cut or in the busiest peer's agents, may be mere noise. */
  private static final double CLEARLY = 1.1;

  /** How many periods a better cut has to repay the move in. Moving an agent costs about an ask. */
  private static final int HORIZON = 10;

  private final PeerContext context;
  private final Messenger messenger;
  private final long every;

  /** On peer 0, the share of the traffic that crossed peers when the placement was last good. */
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
                  sums[1] += TrafficGraph.weightOf(rows, link);
                  sums[2] +=
                      rows.otherOwner(link, messenger.self()) == messenger.self()
                          ? 0
                          : TrafficGraph.weightOf(rows, link);
                }));
    OutgoingPacket summary = new OutgoingPacket(LOAD);
    summary.body().writeLongs(sums, 0, 3);
    messenger.send(0, summary);
    if (messenger.self() == 0) {
      boolean worse =
          hasWorsened(
              messenger.collect(LOAD, 0, messenger.peers()).stream()
                  .map(packet -> packet.body().readLongs(3))
                  .toList());
      messenger.sendToAll(BALANCE, worse, out -> {});
    }
    return messenger.take(BALANCE, 0).flag();
  }

  private boolean hasWorsened(List<long[]> summaries) {
    LongSummaryStatistics agents =
        summaries.stream().mapToLong(sums -> sums[0]).summaryStatistics();
    double share =
        summaries.stream().mapToDouble(sums -> sums[2]).sum()
            / Math.max(1, summaries.stream().mapToDouble(sums -> sums[1]).sum());
    boolean worse =
        (!justMoved && share > CLEARLY * usualShare)
            || agents.getMax() > Math.ceil(CLEARLY * agents.getAverage());
    usualShare = worse || justMoved ? share : usualShare;
    justMoved = false;
    return worse;
  }

  private Optional<Reassignment> regroup(long[] ids, List<SpeciesStore> linked, long step) {
    OutgoingPacket graph = new OutgoingPacket(LOAD);
    TrafficGraph.write(graph.body(), ids, linked);
    messenger.send(0, graph);
    if (messenger.self() == 0) {
      plan(new TrafficGraph(messenger.collect(LOAD, 0, messenger.peers())), step);
    }
    Packet plan = messenger.take(BALANCE, 0);
    if (!plan.flag()) {
      return Optional.empty();
    }
    LongIntHashMap leavers = new LongIntHashMap();
    while (!plan.body().end()) {
      leavers.put(ids[plan.body().readVarInt(true)], plan.body().readVarInt(true));
    }
    return Optional.of((id, x, y) -> leavers.getOrDefault(id, messenger.self()));
  }

  private void plan(TrafficGraph traffic, long step) {
    WeightedGraph graph = traffic.graph();
    int[] before = traffic.owners();
    int[] after =
        renamed(Partitioner.split(graph, messenger.peers(), step), before, messenger.peers());
    long moved = IntStream.range(0, after.length).filter(v -> after[v] != before[v]).count();
    long cutBefore = graph.cut(before);
    long cutAfter = graph.cut(after);
    justMoved =
        graph.imbalance(before, messenger.peers())
                > Math.max(CLEARLY, graph.imbalance(after, messenger.peers()))
            || (cutBefore > CLEARLY * cutAfter
                && (cutBefore - cutAfter) * HORIZON > moved * TrafficGraph.ASK_WEIGHT);
    for (int peer = 0; peer < messenger.peers(); peer++) {
      OutgoingPacket packet = new OutgoingPacket(BALANCE, justMoved);
      for (int vertex = traffic.first(peer);
          justMoved && vertex < traffic.first(peer + 1);
          vertex++) {
        if (after[vertex] != peer) {
          packet.body().writeVarInt(vertex - traffic.first(peer), true);
          packet.body().writeVarInt(after[vertex], true);
        }
      }
      messenger.send(peer, packet);
    }
  }

  /** Gives each part to the peer that already has most of it, largest overlap first. */
  private static int[] renamed(int[] parts, int[] owners, int peers) {
    int[] overlap = new int[peers * peers];
    for (int vertex = 0; vertex < parts.length; vertex++) {
      overlap[parts[vertex] * peers + owners[vertex]]++;
    }
    int[] pairs = IntStream.range(0, overlap.length).toArray();
    IndexSort.sort(pairs, 0, pairs.length, (a, b) -> Integer.compare(overlap[b], overlap[a]));
    int[] peerOf = new int[peers];
    Arrays.fill(peerOf, -1);
    BitSet taken = new BitSet();
    for (int pair : pairs) {
      if (peerOf[pair / peers] < 0 && !taken.get(pair % peers)) {
        peerOf[pair / peers] = pair % peers;
        taken.set(pair % peers);
      }
    }
    return Arrays.stream(parts).map(part -> peerOf[part]).toArray();
  }
}
