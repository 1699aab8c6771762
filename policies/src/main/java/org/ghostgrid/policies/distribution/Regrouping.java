package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Adjacency;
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
final class Regrouping {
  private static final Topic LOAD = Topic.of(Topic.Kind.LOAD);
  private static final Topic BALANCE = Topic.of(Topic.Kind.BALANCE);

  /** A smaller change, in the cut or in the busiest peer's agents, may be mere noise. */
  private static final double CLEARLY = 1.1;

  /** How many periods a better cut has to repay the move in. Moving an agent costs about an ask. */
  private static final int HORIZON = 10;

  private final Node node;
  private final Post post;
  private final long every;

  /** On peer 0, the share of the traffic that crossed peers when the placement was last good. */
  private double usualShare;

  /** Whether that is yet to be measured, after a move. */
  private boolean justMoved;

  Regrouping(Node node, long every) {
    this.node = node;
    this.every = every;
    post = node.post();
    if (every > 0 && post.peers() > 1 && node.clock().leavesInFlight()) {
      throw new IllegalArgumentException("regrouping needs the strong clock");
    }
  }

  Optional<Reassignment> balance(long step) {
    if (every == 0 || step % every != 0 || post.peers() == 1) {
      return Optional.empty();
    }
    List<SpeciesStore> linked =
        node.crew().stores().stream().filter(store -> !store.lanes().isEmpty()).toList();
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
                      rows.otherOwner(link, post.self()) == post.self()
                          ? 0
                          : TrafficGraph.weightOf(rows, link);
                }));
    Draft summary = new Draft(LOAD);
    summary.body().writeLongs(sums, 0, 3);
    post.send(0, summary);
    if (post.self() == 0) {
      boolean worse =
          hasWorsened(
              post.collect(LOAD, 0, post.peers()).stream()
                  .map(letter -> letter.body().readLongs(3))
                  .toList());
      for (int peer = 0; peer < post.peers(); peer++) {
        post.send(peer, new Draft(BALANCE, worse));
      }
    }
    return post.take(BALANCE, 0).flag();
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
    Draft graph = new Draft(LOAD);
    TrafficGraph.write(graph.body(), ids, linked);
    post.send(0, graph);
    if (post.self() == 0) {
      plan(new TrafficGraph(post.collect(LOAD, 0, post.peers())), step);
    }
    Letter plan = post.take(BALANCE, 0);
    if (!plan.flag()) {
      return Optional.empty();
    }
    LongIntHashMap leavers = new LongIntHashMap();
    while (!plan.body().end()) {
      leavers.put(ids[plan.body().readVarInt(true)], plan.body().readVarInt(true));
    }
    return Optional.of((id, x, y) -> leavers.getOrDefault(id, post.self()));
  }

  private void plan(TrafficGraph traffic, long step) {
    WeightedGraph graph = traffic.graph();
    int[] before = traffic.owners();
    int[] after = renamed(Partitioner.split(graph, post.peers(), step), before, post.peers());
    long moved = IntStream.range(0, after.length).filter(v -> after[v] != before[v]).count();
    long cutBefore = graph.cut(before);
    long cutAfter = graph.cut(after);
    justMoved =
        graph.imbalance(before, post.peers())
                > Math.max(CLEARLY, graph.imbalance(after, post.peers()))
            || (cutBefore > CLEARLY * cutAfter
                && (cutBefore - cutAfter) * HORIZON > moved * TrafficGraph.ASK_WEIGHT);
    for (int peer = 0; peer < post.peers(); peer++) {
      Draft draft = new Draft(BALANCE, justMoved);
      for (int vertex = traffic.first(peer);
          justMoved && vertex < traffic.first(peer + 1);
          vertex++) {
        if (after[vertex] != peer) {
          draft.body().writeVarInt(vertex - traffic.first(peer), true);
          draft.body().writeVarInt(after[vertex], true);
        }
      }
      post.send(peer, draft);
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
