package org.ghostgrid.policies.partition;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The first cut of a small graph: in two, and each side again, until there are enough parts. */
final class Halving {
  private static final int SMALL = 60;
  private static final int TRIES = 4;
  private static final double SLACK = 1 + 20 / 1000.0;

  private Halving() {}

  static int[] split(WeightedGraph graph, int parts, Dice dice) {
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
        Multilevel.split(graph, limits, SMALL, small -> bisect(small, share, limits, dice), dice)
            .part;
    for (int side = 0; side < 2; side++) {
      int wanted = side;
      int[] members = IntStream.range(0, sides.length).filter(v -> sides[v] == wanted).toArray();
      int[] within = split(graph.among(members), counts[side], dice);
      for (int i = 0; i < members.length; i++) {
        result[members[i]] = side * counts[0] + within[i];
      }
    }
    return result;
  }

  private static Split bisect(WeightedGraph graph, long share, long[] limits, Dice dice) {
    Split best = grow(graph, share, limits, dice);
    for (int i = 1; i < TRIES; i++) {
      Split other = grow(graph, share, limits, dice);
      best = other.isBetterThan(best) ? other : best;
    }
    return best;
  }

  /** Grows part 0 from a random vertex, and from another whenever it runs out of neighbours. */
  private static Split grow(WeightedGraph graph, long share, long[] limits, Dice dice) {
    int[] sides = new int[graph.vertices()];
    Arrays.fill(sides, 1);
    Split split = new Split(graph, sides, limits);
    int[] seeds = IntStream.range(0, sides.length).toArray();
    dice.shuffle(seeds, 0, seeds.length);
    Heap heap = new Heap(sides.length);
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
    return Refiner.refine(split, 0, dice);
  }
}
