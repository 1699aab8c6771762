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

  /** From this many vertices on, the clusters are too many for the cache. */
  private static final int LARGE = 100_000;

  /** From this many on, a second round costs seconds, and the next level does its work. */
  private static final int HUGE = 500_000;

  private static final int BATCH = 128;

  private final WeightedGraph graph;
  private final long maxWeight;
  private final int[] cluster;
  private final ClusterTable clusters;
  private final int[] ahead = new int[8 * BATCH];
  private long totalVolume;

  private Clustering(WeightedGraph graph, long maxWeight) {
    this.graph = graph;
    this.maxWeight = maxWeight;
    cluster = new int[graph.vertices()];
    clusters = new ClusterTable(cluster.length);
    for (int v = 0; v < cluster.length; v++) {
      cluster[v] = v;
      clusters.grow(v, graph.vertexWeight[v], graph.volume(v));
      totalVolume += clusters.volume(v);
    }
  }

  /** A label for each vertex, below the number of vertices. */
  static int[] of(WeightedGraph graph, long maxWeight, SplitMix random) {
    Clustering clustering = new Clustering(graph, maxWeight);
    int[] order = byDegree(graph, random);
    for (int round = 0; round < (order.length < HUGE ? ROUNDS : 1); round++) {
      for (int i = 0; i < order.length; i++) {
        if (i % BATCH == 0 && order.length >= LARGE) {
          clustering.fetch(order, i, Math.min(order.length, i + BATCH));
        }
        clustering.choose(order[i]);
      }
    }
    clustering.gatherLoners();
    return clustering.cluster;
  }

  /** Leaves go first, so that a hub chooses with its followers in place. */
  private static int[] byDegree(WeightedGraph graph, SplitMix random) {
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
        random.shuffle(order, from, to);
        from = to;
      }
    }
    return order;
  }

  private static int rank(WeightedGraph graph, int v) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(graph.degree(v));
  }

  /**
   * Draws into the cache what some vertices will read. Java has no prefetch, but the loads of a
   * plain loop overlap, while those of {@link #choose} wait for one another.
   */
  private void fetch(int[] order, int from, int to) {
    int size = 0;
    for (int i = from; i < to && size < ahead.length; i++) {
      int v = order[i];
      if (graph.degree(v) > 0) {
        int count = Math.min(graph.degree(v), ahead.length - size - 1);
        ahead[size++] = v;
        for (int e = 0; e < count; e++) {
          ahead[size++] = graph.target[graph.start[v] + e];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      ahead[i] = cluster[ahead[i]];
    }
    for (int i = 0; i < size; i++) {
      ahead[i] = (int) (clusters.tie(ahead[i]) + clusters.volume(ahead[i]));
    }
  }

  private void choose(int v) {
    long own = tally(v);
    if (own == 0) {
      return;
    }
    int best = cluster[v];
    long room = maxWeight - graph.vertexWeight[v];
    clusters.grow(best, -graph.vertexWeight[v], -own);
    double chance = (double) own / (double) totalVolume;
    double bestScore = score(best, chance);
    for (int i = 0; i < clusters.tiedCount(); i++) {
      int other = clusters.tied(i);
      if ((double) clusters.tie(other) > bestScore) {
        double score = score(other, chance);
        if (score > bestScore && clusters.weight(other) <= room) {
          best = other;
          bestScore = score;
        }
      }
    }
    clusters.clearTies();
    cluster[v] = best;
    clusters.grow(best, graph.vertexWeight[v], own);
  }

  private double score(int label, double chance) {
    return (double) clusters.tie(label) - chance * (double) clusters.volume(label);
  }

  /** Sums the edges of a vertex by cluster, and returns their whole weight. */
  private long tally(int v) {
    long sum = 0;
    for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
      clusters.addTie(cluster[graph.target[e]], graph.edgeWeight[e]);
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
      int wanted = clusters.tiedCount() == 0 ? none : clusters.tied(0);
      for (int i = 1; i < clusters.tiedCount(); i++) {
        wanted = clusters.tie(clusters.tied(i)) > clusters.tie(wanted) ? clusters.tied(i) : wanted;
      }
      clusters.clearTies();
      int group = open[wanted];
      if (group >= 0 && clusters.weight(group) + graph.vertexWeight[v] <= maxWeight) {
        cluster[v] = group;
        clusters.grow(group, graph.vertexWeight[v], 0);
      } else if (group < 0 || graph.vertexWeight[v] < clusters.weight(group)) {
        open[wanted] = cluster[v];
      }
    }
  }
}
