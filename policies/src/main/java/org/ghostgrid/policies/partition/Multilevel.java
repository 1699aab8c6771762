package org.ghostgrid.policies.partition;

import java.util.function.Function;

/** Coarsens a graph, cuts the smallest, and refines the cut on the way back. */
final class Multilevel {
  /** The edges that local searches may walk on each level. */
  private static final int EFFORT = 2_000_000;

  /** A cluster weighs at most this many mean vertices of its level. */
  private static final int GROWTH = 8;

  private Multilevel() {}

  /**
   * Splits a graph into as many parts as there are limits.
   *
   * @param small the number of vertices at which coarsening ends
   * @param cutter splits the smallest graph
   */
  static Partition split(
      WeightedGraph graph,
      long[] limits,
      int small,
      Function<WeightedGraph, Partition> cutter,
      SplitMix random) {
    if (graph.vertices() <= small) {
      return cutter.apply(graph);
    }
    long maxWeight =
        Math.min(2 * graph.totalWeight / small, GROWTH * graph.totalWeight / graph.vertices());
    Contraction level = new Contraction(graph, Clustering.of(graph, maxWeight, random));
    if (level.coarse.vertices() > graph.vertices() * 0.9) {
      return cutter.apply(graph);
    }
    int[] parts = level.project(split(level.coarse, limits, small, cutter, random).part);
    return Refiner.refine(new Partition(graph, parts, limits), EFFORT, random);
  }
}
