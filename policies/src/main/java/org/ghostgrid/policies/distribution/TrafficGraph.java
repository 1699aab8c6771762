package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.policies.partition.DistributedGraph;
import org.ghostgrid.policies.partition.VertexRanges;

/** The linked agents of all peers, with each link weighed by the asks that went along it. */
final class TrafficGraph {
  /** What an ask weighs, where an idle link, which still needs a ghost, weighs 1. */
  static final int ASK_WEIGHT = 4;

  private TrafficGraph() {}

  /** All peers call it together. Each one's vertices are its own agents, in order. */
  static DistributedGraph of(List<SpeciesStore> linked, VertexRanges ranges, int self) {
    Map<SlotTable, int[]> vertices = new HashMap<>();
    int next = ranges.first();
    for (SpeciesStore store : linked) {
      vertices.put(store.slots(), number(store, next, ranges, self));
      next += Math.toIntExact(store.countOwned());
    }
    DistributedGraph.Builder graph = new DistributedGraph.Builder(ranges);
    forEachVertex(
        linked,
        (store, agent) -> {
          int from = Objects.requireNonNull(vertices.get(store.slots()))[store.live().slot[agent]];
          forEachEdge(
              store,
              agent,
              (rows, link) -> {
                int weight = weightOf(rows, store.live().id[agent], link);
                if (weight > 0) {
                  int[] bySlot = Objects.requireNonNull(vertices.get(rows.others()));
                  graph.edge(from, bySlot[rows.targets()[link]], weight);
                }
              });
        });
    return graph.build();
  }

  /** By slot, the vertex of each own agent, and of each other that is linked to one. */
  private static int[] number(SpeciesStore store, int first, VertexRanges ranges, int self) {
    int[] bySlot = new int[store.slots().size()];
    OutgoingPacket[] packets = ranges.packets();
    int[] next = {first};
    BitSet told = new BitSet();
    forEachVertex(
        List.of(store),
        (unused, agent) -> {
          int vertex = next[0]++;
          bySlot[store.live().slot[agent]] = vertex;
          told.clear();
          told.set(self);
          forEachEdge(
              store,
              agent,
              (rows, link) -> {
                int peer = rows.otherOwner(link, self);
                if (!told.get(peer)) {
                  told.set(peer);
                  packets[peer].body().writeVarLong(store.live().id[agent], true);
                  packets[peer].body().writeInt(vertex);
                }
              });
        });
    for (Input in : ranges.swap(packets)) {
      while (!in.end()) {
        bySlot[store.slots().find(in.readVarLong(true))] = in.readInt();
      }
    }
    return bySlot;
  }

  /** What one end adds to its link. The first end counts the link itself. */
  static int weightOf(Adjacency rows, long id, int link) {
    return (rows.isFirstEnd(id, rows.otherId(link)) ? 1 : 0) + ASK_WEIGHT * rows.heat(link);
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
}
