package org.ghostgrid.policies.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.ghostgrid.core.math.HashKeys;

/**
 * Lowers the cut of a distributed graph by size-constrained label propagation: batch after batch,
 * vertices move to the part that they have most weight to, as far as it has room.
 */
final class LabelRefiner {
  private static final int MAX_ROUNDS = 40;
  private static final int BATCHES = 4;

  /** A second round in a row that gains less than this part of the cut is the last. */
  private static final double WORTHWHILE = 0.001;

  /** Where much of a graph must be cut, rounds are dear and each must gain more, up to this. */
  private static final double WORTHWHILE_IF_ALL_CUT = 0.04;

  private final DistributedGraph graph;
  private final VertexRanges ranges;
  private final int[] parts;
  private final int count;
  private final long limit;
  private final WeightSums ties;
  private final BitSet moved = new BitSet();
  private final long[] loads;

  private LabelRefiner(DistributedGraph graph, int[] ownParts, int count, long limit) {
    this.graph = graph;
    this.count = count;
    this.limit = limit;
    ranges = graph.ranges;
    parts = graph.ghosts.complete(ownParts);
    ties = new WeightSums(count);
    long[] own = new long[count];
    for (int v = 0; v < ownParts.length; v++) {
      own[parts[v]] += graph.vertexWeights[v];
    }
    loads = ranges.sum(own);
  }

  /** No part grows past the limit. */
  static int[] refine(DistributedGraph graph, int[] ownParts, int count, long limit, long seed) {
    LabelRefiner refiner = new LabelRefiner(graph, ownParts, count, limit);
    double cut = (double) graph.cut(ownParts);
    double least =
        cut
            * Math.max(
                WORTHWHILE, WORTHWHILE_IF_ALL_CUT * cut / (double) Math.max(1, graph.weight));
    for (int round = 0, idle = 0; round < MAX_ROUNDS && idle < 2; round++) {
      idle = (double) refiner.round(HashKeys.with(~seed, round)) > least ? 0 : idle + 1;
    }
    return Arrays.copyOf(refiner.parts, ownParts.length);
  }

  private long round(long key) {
    long gain = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      int due = batch;
      gain += move(wishes(vertex -> (HashKeys.mix(key + vertex) & (BATCHES - 1)) == due));
      graph.ghosts.update(parts, moved);
      moved.clear();
    }
    return gain;
  }

  private record Move(int vertex, int to, long gain) {}

  /** A move that gains nothing is made too, since it lets a border wander to where one does. */
  private List<Move> wishes(IntPredicate moves) {
    List<Move> wishes = new ArrayList<>();
    for (int v = 0; v < graph.rows.length; v++) {
      if (moves.test(ranges.first() + v)) {
        int to = bestOther(v);
        if (to >= 0 && ties.sum(to) >= ties.sum(parts[v])) {
          wishes.add(new Move(v, to, ties.sum(to) - ties.sum(parts[v])));
        }
        ties.clear();
      }
    }
    wishes.sort(Comparator.comparingLong(Move::gain).reversed());
    return wishes;
  }

  private int bestOther(int v) {
    for (long arc : graph.rows[v]) {
      ties.add(parts[DistributedGraph.target(arc)], DistributedGraph.weight(arc));
    }
    int best = -1;
    for (int k = 0; k < ties.size(); k++) {
      int part = ties.key(k);
      if (part != parts[v]
          && loads[part] + graph.vertexWeights[v] <= limit
          && (best < 0
              || ties.sum(part) > ties.sum(best)
              || (ties.sum(part) == ties.sum(best) && loads[part] < loads[best]))) {
        best = part;
      }
    }
    return best;
  }

  /**
   * Each peer may fill a part's room in the measure of its wishes. Returns the gain on all peers.
   */
  private long move(List<Move> wishes) {
    long[] room = new long[count];
    wishes.forEach(move -> room[move.to] += graph.vertexWeights[move.vertex]);
    long[] wished = ranges.sum(room.clone());
    Arrays.setAll(
        room, part -> room[part] * Math.max(0, limit - loads[part]) / Math.max(1, wished[part]));
    long[] changes = new long[count + 1];
    for (Move move : wishes) {
      int weight = graph.vertexWeights[move.vertex];
      if (weight <= room[move.to]) {
        room[move.to] -= weight;
        changes[parts[move.vertex]] -= weight;
        changes[move.to] += weight;
        changes[count] += move.gain;
        parts[move.vertex] = move.to;
        moved.set(move.vertex);
      }
    }
    long[] all = ranges.sum(changes);
    Arrays.setAll(loads, part -> loads[part] + all[part]);
    return all[count];
  }
}
