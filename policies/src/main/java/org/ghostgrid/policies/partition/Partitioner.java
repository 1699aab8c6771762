package org.ghostgrid.policies.partition;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Multilevel k-way partitioning. */
public final class Partitioner {
  public static final int MAX_PARTS = 1024;

  private static final int SLACK_PERCENT = 3;
  private static final int COARSE_VERTICES_PER_PART = 60;
  private static final int MAX_TRIES = 8;

  /** One first cut costs about this many sweeps over the smallest graph. */
  private static final int TRY_COST = 8;

  private Partitioner() {}

  /**
   * The part of each vertex, from 0. A part weighs at most 3% over the mean, or, where vertices are
   * too heavy for that, at most the mean and one vertex. No part is empty if there are enough
   * vertices.
   */
  public static int[] split(WeightedGraph graph, int parts, long seed) {
    if (parts < 1 || parts > MAX_PARTS) {
      throw new IllegalArgumentException("parts must be from 1 to " + MAX_PARTS + ": " + parts);
    }
    if (parts == 1 || parts >= graph.vertices()) {
      return IntStream.range(0, graph.vertices()).map(v -> v % parts).toArray();
    }
    WeightedGraph weighed = graph.totalWeight > 0 ? graph : withEqualVertices(graph);
    long[] limits = new long[parts];
    Arrays.fill(limits, limit(weighed.totalWeight, parts));
    SplitMix random = new SplitMix(seed);
    Partition split =
        Multilevel.split(
            weighed,
            limits,
            COARSE_VERTICES_PER_PART * parts,
            small -> firstCut(small, limits, graph.size(), random),
            random);
    fillEmptyParts(split);
    return split.part;
  }

  /** The most that a part may weigh. */
  static long limit(long total, int parts) {
    long slack = (long) ((double) total * SLACK_PERCENT / 100);
    return Math.max((total + slack) / parts, (total + parts - 1) / parts);
  }

  /** The best of as many tries as cost little beside the work on the whole graph. */
  private static Partition firstCut(
      WeightedGraph graph, long[] limits, long wholeSize, SplitMix random) {
    long tries = Math.min(MAX_TRIES, wholeSize / (TRY_COST * graph.size()));
    Partition best = halve(graph, limits, random);
    for (int i = 1; i < tries; i++) {
      Partition other = halve(graph, limits, random);
      best = other.isBetterThan(best) ? other : best;
    }
    return best;
  }

  private static Partition halve(WeightedGraph graph, long[] limits, SplitMix random) {
    int[] parts = RecursiveBisection.split(graph, limits.length, random);
    return Refiner.refine(new Partition(graph, parts, limits), graph.size(), random);
  }

  private static WeightedGraph withEqualVertices(WeightedGraph graph) {
    long[] ones = new long[graph.vertices()];
    Arrays.fill(ones, 1);
    return new WeightedGraph(graph.start, graph.target, graph.edgeWeight, ones);
  }

  private static void fillEmptyParts(Partition split) {
    int[] members = new int[split.parts()];
    for (int p : split.part) {
      members[p]++;
    }
    int v = 0;
    for (int p = 0; p < members.length; p++) {
      if (members[p] == 0) {
        while (members[split.part[v]] < 2) {
          v++;
        }
        members[split.part[v]]--;
        members[p]++;
        split.move(v, p);
      }
    }
  }
}
