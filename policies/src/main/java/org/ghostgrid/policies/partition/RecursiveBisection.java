package org.ghostgrid.policies.partition;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The first cut of a small graph: in two, and each side again, until there are enough parts. */
final class RecursiveBisection {
  private static final int SMALL = 60;
  private static final int TRIES = 4;
  private static final double SLACK = 1 + 20 / 1000.0;

  private RecursiveBisection() {}

  static int[] split(WeightedGraph graph, int parts, SplitMix random) {
    int[] result = new int[graph.vertices()];
    if (parts == 1 || result.length == 0) {
      return result;
    }
    int[] counts = {parts / 2, parts - parts / 2};
    double mean = (double) graph.totalWeight / parts;
    long[] limits = new long[2];
    Arrays.setAll(limits, side -> (long) Math.ceil(mean * counts[side] * SLACK));
    long share = Math.round(mean * counts[0]);
    int[] sides =
        Multilevel.split(
                graph, limits, SMALL, small -> bisect(small, share, limits, random), random)
            .part;
    for (int side = 0; side < 2; side++) {
      int wanted = side;
      int[] members = IntStream.range(0, sides.length).filter(v -> sides[v] == wanted).toArray();
      int[] within = split(graph.among(members), counts[side], random);
      for (int i = 0; i < members.length; i++) {
        result[members[i]] = side * counts[0] + within[i];
      }
    }
    return result;
  }

  private static Partition bisect(WeightedGraph graph, long share, long[] limits, SplitMix random) {
    Partition best = grow(graph, share, limits, random);
    for (int i = 1; i < TRIES; i++) {
      Partition other = grow(graph, share, limits, random);
      best = other.isBetterThan(best) ? other : best;
    }
    return best;
  }

  /** Grows part 0 from a random vertex, and from another whenever it runs out of neighbours. */
  private static Partition grow(WeightedGraph graph, long share, long[] limits, SplitMix random) {
    int[] sides = new int[graph.vertices()];
    Arrays.fill(sides, 1);
    Partition split = new Partition(graph, sides, limits);
    int[] seeds = IntStream.range(0, sides.length).toArray();
    random.shuffle(seeds, 0, seeds.length);
    GainHeap heap = new GainHeap(sides.length);
    int next = 0;
    while (split.load(0) < share && (next < seeds.length || !heap.isEmpty())) {
      int v = heap.isEmpty() ? seeds[next++] : heap.pop();
      if (sides[v] == 1 && graph.vertexWeight[v] <= split.room(0)) {
        split.move(v, 0);
        for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
          int u = graph.target[e];
          if (sides[u] == 1 && split.bestMove(u) == 0) {
            heap.put(u, split.gain());
          }
        }
      }
    }
    return Refiner.refine(split, 0, random);
  }
}
