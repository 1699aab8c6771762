package org.ghostgrid.policies.partition;

import java.util.Arrays;

/**
 * Groups vertices into clusters of bounded weight. Each joins the cluster to which it has the most
 * edge weight beyond what chance would give, as in the Louvain method. Unlike a matching, this
 * shrinks a star in one level, and a hub does not draw in vertices of other communities.
 */
final class Clustering {
  private static final int ROUNDS = 2;

  /** Vertices are shuffled only within runs of this length, which stay in the cache. */
  private static final int RUN = 1024;

  private final WeightedGraph graph;
  private final long maxWeight;
  private final int[] cluster;
  private final long[] weight;

  /** The weight of all edges at a cluster's members. */
  private final long[] volume;

  private final Tally ties;
  private long totalVolume;

  private Clustering(WeightedGraph graph, long maxWeight) {
    this.graph = graph;
    this.maxWeight = maxWeight;
    cluster = new int[graph.vertices()];
    weight = graph.vertexWeight.clone();
    volume = new long[cluster.length];
    ties = new Tally(cluster.length);
    for (int v = 0; v < cluster.length; v++) {
      cluster[v] = v;
      for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
        volume[v] += graph.edgeWeight[e];
      }
      totalVolume += volume[v];
    }
  }

  /** A label for each vertex, below the number of vertices. */
  static int[] of(WeightedGraph graph, long maxWeight, Dice dice) {
    Clustering clustering = new Clustering(graph, maxWeight);
    int[] order = byDegree(graph, dice);
    for (int round = 0; round < ROUNDS; round++) {
      for (int v : order) {
        clustering.choose(v);
      }
    }
    clustering.gatherLoners();
    return clustering.cluster;
  }

  /** Leaves go first, so that a hub chooses with its followers in place. */
  private static int[] byDegree(WeightedGraph graph, Dice dice) {
    int[] next = new int[Integer.SIZE + 1];
    int[] order = new int[graph.vertices()];
    for (int v = 0; v < order.length; v++) {
      next[rank(graph, v) + 1]++;
    }
    for (int rank = 1; rank < next.length; rank++) {
      next[rank] += next[rank - 1];
    }
    for (int v = 0; v < order.length; v++) {
      order[next[rank(graph, v)]++] = v;
    }
    int from = 0;
    for (int end : next) {
      while (from < end) {
        int to = from + Math.min(RUN, end - from);
        dice.shuffle(order, from, to);
        from = to;
      }
    }
    return order;
  }

  private static int rank(WeightedGraph graph, int v) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(graph.degree(v));
  }

  private void choose(int v) {
    long own = tally(v);
    if (own == 0) {
      return;
    }
    int best = cluster[v];
    long room = maxWeight - graph.vertexWeight[v];
    weight[best] -= graph.vertexWeight[v];
    volume[best] -= own;
    double chance = (double) own / (double) totalVolume;
    double bestScore = score(best, chance);
    for (int i = 0; i < ties.size(); i++) {
      int other = ties.key(i);
      if ((double) ties.sum(other) > bestScore) {
        double score = score(other, chance);
        if (score > bestScore && weight[other] <= room) {
          best = other;
          bestScore = score;
        }
      }
    }
    ties.clear();
    cluster[v] = best;
    weight[best] += graph.vertexWeight[v];
    volume[best] += own;
  }

  private double score(int label, double chance) {
    return (double) ties.sum(label) - chance * (double) volume[label];
  }

  /** Sums the edges of a vertex by cluster, and returns their whole weight. */
  private long tally(int v) {
    long sum = 0;
    for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
      ties.add(cluster[graph.target[e]], graph.edgeWeight[e]);
      sum += graph.edgeWeight[e];
    }
    return sum;
  }

  /** Joins vertices that were shut out of the same full cluster, and those with no edges. */
  private void gatherLoners() {
    int none = cluster.length;
    int[] open = new int[none + 1];
    Arrays.fill(open, -1);
    byte[] members = new byte[none];
    for (int label : cluster) {
      members[label] = (byte) Math.min(2, members[label] + 1);
    }
    for (int v = 0; v < cluster.length; v++) {
      if (members[cluster[v]] > 1) {
        continue;
      }
      tally(v);
      int wanted = ties.size() == 0 ? none : ties.key(0);
      for (int i = 1; i < ties.size(); i++) {
        wanted = ties.sum(ties.key(i)) > ties.sum(wanted) ? ties.key(i) : wanted;
      }
      ties.clear();
      int group = open[wanted];
      if (group >= 0 && weight[group] + graph.vertexWeight[v] <= maxWeight) {
        cluster[v] = group;
        weight[group] += graph.vertexWeight[v];
      } else if (group < 0 || graph.vertexWeight[v] < weight[group]) {
        open[wanted] = cluster[v];
      }
    }
  }
}
