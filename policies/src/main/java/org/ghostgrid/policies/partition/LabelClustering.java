package org.ghostgrid.policies.partition;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.math.HashKeys;

/**
 * Size-constrained label propagation: each vertex joins the cluster that it has most weight to, if
 * that has room. A cluster's label is a vertex, whose peer keeps its weight. Vertices choose in
 * batches, so that neighbours seldom choose at once.
 */
final class LabelClustering {
  private static final int ROUNDS = 3;
  private static final int BATCHES = 8;

  private final DistributedGraph graph;
  private final VertexRanges ranges;
  private final int maxWeight;
  private final int[] labels;

  /** Of the clusters whose labels are own vertices. */
  private final int[] weights;

  /** The labels that have turned away a vertex of this peer. */
  private final BitSet full = new BitSet();

  private long[] ties = new long[0];

  LabelClustering(DistributedGraph graph, int maxWeight, long seed) {
    this.graph = graph;
    this.maxWeight = maxWeight;
    ranges = graph.ranges;
    labels = new int[graph.ghosts.places()];
    Arrays.setAll(labels, graph.ghosts::vertexAt);
    weights = graph.vertexWeights.clone();
    for (int round = 0; round < ROUNDS; round++) {
      long key = HashKeys.with(seed, round);
      for (int batch = 0; batch < BATCHES; batch++) {
        int due = batch;
        graph.ghosts.update(
            labels, choose(vertex -> (HashKeys.mix(key + vertex) & (BATCHES - 1)) == due, key));
      }
    }
    gatherLoners(seed);
  }

  /** Of the own vertices. */
  int[] labels() {
    return Arrays.copyOf(labels, weights.length);
  }

  /** By own vertex, the weight of the cluster that it is the label of. */
  int[] weights() {
    return weights;
  }

  /** Returns the own vertices that have moved. */
  private BitSet choose(IntPredicate chooses, long key) {
    BitSet moved = new BitSet();
    IntArrayList wishes = new IntArrayList();
    OutgoingPacket[] joining = ranges.packets();
    for (int v = 0; v < weights.length; v++) {
      int label = chooses.test(ranges.first() + v) ? favourite(v, true, key) : labels[v];
      if (label != labels[v]) {
        wishes.add(v, label);
        write(joining, label, v);
      }
    }
    List<Input> answers = ranges.swap(admit(ranges.swap(joining)));
    OutgoingPacket[] leaving = ranges.packets();
    for (int k = 0; k < wishes.size(); k += 2) {
      int v = wishes.get(k);
      int label = wishes.get(k + 1);
      if (answers.get(ranges.ownerOf(label)).readBoolean()) {
        write(leaving, labels[v], v);
        labels[v] = label;
        moved.set(v);
      } else {
        full.set(label);
      }
    }
    for (Input in : ranges.swap(leaving)) {
      while (!in.end()) {
        weights[in.readInt() - ranges.first()] -= in.readVarInt(true);
      }
    }
    return moved;
  }

  private void write(OutgoingPacket[] packets, int label, int v) {
    Output out = packets[ranges.ownerOf(label)].body();
    out.writeInt(label);
    out.writeVarInt(graph.vertexWeights[v], true);
  }

  private OutgoingPacket[] admit(List<Input> wishes) {
    OutgoingPacket[] answers = ranges.packets();
    for (int peer = 0; peer < answers.length; peer++) {
      for (Input in = wishes.get(peer); !in.end(); ) {
        int cluster = in.readInt() - ranges.first();
        int weight = in.readVarInt(true);
        boolean fits = weight <= maxWeight - weights[cluster];
        weights[cluster] += fits ? weight : 0;
        answers[peer].body().writeBoolean(fits);
      }
    }
    return answers;
  }

  /** Its own label wins a tie, and chance any other. */
  private int favourite(int v, boolean withRoom, long key) {
    long[] row = graph.rows[v];
    ties = ties.length < row.length ? new long[row.length] : ties;
    for (int k = 0; k < row.length; k++) {
      ties[k] =
          DistributedGraph.arc(
              labels[DistributedGraph.target(row[k])], DistributedGraph.weight(row[k]));
    }
    int best = labels[v];
    long bestScore = 0;
    for (int k = DistributedGraph.merge(ties, row.length) - 1; k >= 0; k--) {
      int label = DistributedGraph.target(ties[k]);
      boolean own = label == labels[v];
      long luck = own ? 0xFFFF : HashKeys.with(key + v, label) & 0x7FFF;
      long score = (long) DistributedGraph.weight(ties[k]) << Short.SIZE | luck;
      if (score > bestScore && (own || !withRoom || !full.get(label))) {
        best = label;
        bestScore = score;
      }
    }
    return best;
  }

  /** Joins own vertices that were shut out of the same cluster, and those with no edges. */
  private void gatherLoners(long key) {
    IntIntHashMap open = new IntIntHashMap();
    for (int v = 0; v < weights.length; v++) {
      if (labels[v] == ranges.first() + v && weights[v] == graph.vertexWeights[v]) {
        int wanted = graph.rows[v].length == 0 ? -1 : favourite(v, false, key);
        int group = open.getOrDefault(wanted, -1);
        if (group >= 0 && weights[v] <= maxWeight - weights[group]) {
          labels[v] = ranges.first() + group;
          weights[group] += weights[v];
          weights[v] = 0;
        } else {
          open.put(wanted, v);
        }
      }
    }
  }
}
