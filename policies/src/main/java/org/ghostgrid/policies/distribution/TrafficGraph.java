package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.LongIntHashMap;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.store.Ties;
import org.ghostgrid.policies.partition.WeightedGraph;

/**
 * The linked agents of all peers, with each link weighed by the asks that went along it. Peer 0
 * pieces it together from a letter of each peer.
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

  /** Reads the letters, which are in the order of their peers. */
  TrafficGraph(List<Letter> letters) {
    firstVertex = new int[letters.size() + 1];
    for (Letter letter : letters) {
      firstVertex[letter.from() + 1] =
          Math.addExact(firstVertex[letter.from()], letter.body().readVarInt(true));
    }
    LongIntHashMap vertexOf = new LongIntHashMap(vertices());
    for (Letter letter : letters) {
      for (int vertex = first(letter.from()); vertex < first(letter.from() + 1); vertex++) {
        vertexOf.put(letter.body().readLong(), vertex);
      }
    }
    WeightedGraph.Builder edges = new WeightedGraph.Builder(vertices());
    for (Letter letter : letters) {
      Input in = letter.body();
      for (int vertex = first(letter.from()); vertex < first(letter.from() + 1); vertex++) {
        for (int weight = in.readVarInt(true); weight > 0; weight = in.readVarInt(true)) {
          edges.edge(vertex, vertexOf.get(in.readLong()), weight);
        }
      }
    }
    graph = edges.build();
  }

  /** What a tie adds to its link. The end that it goes from counts the link itself. */
  static int weightOf(long[] ties, int tie) {
    return (NetworkPlan.isOutgoing(Ties.lane(ties, tie)) ? 1 : 0)
        + ASK_WEIGHT * Ties.heat(ties, tie);
  }

  static void write(Output out, long[] ids, List<long[]> tiesByAgent) {
    out.writeVarInt(ids.length, true);
    out.writeLongs(ids, 0, ids.length);
    for (long[] ties : tiesByAgent) {
      for (int tie = 0; tie < Ties.count(ties); tie++) {
        if (weightOf(ties, tie) > 0) {
          out.writeVarInt(weightOf(ties, tie), true);
          out.writeLong(Ties.other(ties, tie));
        }
      }
      out.writeVarInt(0, true);
    }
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
