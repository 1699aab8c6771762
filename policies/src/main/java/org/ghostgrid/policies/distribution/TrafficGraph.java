package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.LongIntHashMap;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.policies.partition.WeightedGraph;

/**
 * The linked agents of all peers, with each link weighed by the asks that went along it. Peer 0
 * pieces it together from a packet of each peer.
 *
 * <pre>
 * agents (varint) | their ids | for each of them: (weight (varint) | other id)* | 0
 * </pre>
 */
final class TrafficGraph {
  /** What an ask weighs, where an idle link, which still needs a ghost, weighs 1. */
  static final int ASK_WEIGHT = 4;

  private final WeightedGraph graph;

  /** By peer, its first vertex; and one more for the end. */
  private final int[] firstVertex;

  /** Reads the packets, which are in the order of their peers. */
  TrafficGraph(List<Packet> packets) {
    firstVertex = new int[packets.size() + 1];
    for (Packet packet : packets) {
      firstVertex[packet.from() + 1] =
          Math.addExact(firstVertex[packet.from()], packet.body().readVarInt(true));
    }
    LongIntHashMap vertexOf = new LongIntHashMap(vertices());
    for (Packet packet : packets) {
      for (int vertex = first(packet.from()); vertex < first(packet.from() + 1); vertex++) {
        vertexOf.put(packet.body().readLong(), vertex);
      }
    }
    WeightedGraph.Builder edges = new WeightedGraph.Builder(vertices());
    for (Packet packet : packets) {
      Input in = packet.body();
      for (int vertex = first(packet.from()); vertex < first(packet.from() + 1); vertex++) {
        for (int weight = in.readVarInt(true); weight > 0; weight = in.readVarInt(true)) {
          edges.edge(vertex, vertexOf.get(in.readLong()), weight);
        }
      }
    }
    graph = edges.build();
  }

  /** What one end adds to its link. The end that it goes from counts the link itself. */
  static int weightOf(Adjacency rows, int link) {
    return (NetworkPlan.isOutgoing(rows.lane()) ? 1 : 0) + ASK_WEIGHT * rows.heat(link);
  }

  /** Yields the index of each own agent. */
  static void forEachVertex(List<SpeciesStore> linked, ObjIntConsumer<SpeciesStore> action) {
    for (SpeciesStore store : linked) {
      for (int agent = 0; agent < store.live().size; agent++) {
        if (Tags.isOwned(store.live().tag[agent])) {
          action.accept(store, agent);
        }
      }
    }
  }

  /** Yields one agent's ends of links. */
  static void forEachEdge(SpeciesStore store, int agent, ObjIntConsumer<Adjacency> action) {
    int slot = store.live().slot[agent];
    for (Adjacency rows : store.lanes()) {
      for (int link = rows.start(slot); link < rows.end(slot); link++) {
        action.accept(rows, link);
      }
    }
  }

  static void write(Output out, long[] ids, List<SpeciesStore> linked) {
    out.writeVarInt(ids.length, true);
    out.writeLongs(ids, 0, ids.length);
    forEachVertex(
        linked,
        (store, agent) -> {
          forEachEdge(
              store,
              agent,
              (rows, link) -> {
                if (weightOf(rows, link) > 0) {
                  out.writeVarInt(weightOf(rows, link), true);
                  out.writeLong(rows.otherId(link));
                }
              });
          out.writeVarInt(0, true);
        });
  }

  int vertices() {
    return firstVertex[firstVertex.length - 1];
  }

  int first(int peer) {
    return firstVertex[peer];
  }

  WeightedGraph graph() {
    return graph;
  }

  /** By vertex, the peer that has it now. */
  int[] owners() {
    int[] owners = new int[vertices()];
    for (int peer = 0; peer + 1 < firstVertex.length; peer++) {
      Arrays.fill(owners, first(peer), first(peer + 1), peer);
    }
    return owners;
  }
}
