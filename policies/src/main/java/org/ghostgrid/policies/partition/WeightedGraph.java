package org.ghostgrid.policies.partition;

import java.util.Arrays;
import java.util.Objects;

/** An undirected graph with weights on vertices and edges, in compressed rows. */
public final class WeightedGraph {
  /** Both directions of this many edges fit one array, and their weights one long. */
  public static final int MAX_EDGES = 1_000_000_000;

  /** The edges of vertex v are at start[v] until start[v + 1]. The arrays may have spare room. */
  final int[] start;

  final int[] target;
  final long[] edgeWeight;
  final long[] vertexWeight;
  final long totalWeight;

  WeightedGraph(int[] start, int[] target, long[] edgeWeight, long[] vertexWeight) {
    this.start = start;
    this.target = target;
    this.edgeWeight = edgeWeight;
    this.vertexWeight = vertexWeight;
    totalWeight = Arrays.stream(vertexWeight).sum();
  }

  public int vertices() {
    return vertexWeight.length;
  }

  /** The number of pairs of vertices that are joined. */
  public int edges() {
    return start[vertices()] / 2;
  }

  /** The weight of the edges whose ends are in different parts. */
  public long cut(int[] parts) {
    checkLength(parts);
    long twice = 0;
    for (int v = 0; v < parts.length; v++) {
      for (int e = start[v]; e < start[v + 1]; e++) {
        twice += parts[target[e]] == parts[v] ? 0 : edgeWeight[e];
      }
    }
    return twice / 2;
  }

  /** The weight of the heaviest of k parts over the mean; 1 if nothing has weight. */
  public double imbalance(int[] parts, int k) {
    checkLength(parts);
    long heaviest = Arrays.stream(loads(parts, k)).max().orElse(0);
    return totalWeight == 0 ? 1 : (double) heaviest * k / (double) totalWeight;
  }

  long[] loads(int[] parts, int k) {
    long[] loads = new long[k];
    for (int v = 0; v < parts.length; v++) {
      loads[parts[v]] += vertexWeight[v];
    }
    return loads;
  }

  int degree(int v) {
    return start[v + 1] - start[v];
  }

  /** The weight of all edges at a vertex. */
  long volume(int v) {
    long sum = 0;
    for (int e = start[v]; e < start[v + 1]; e++) {
      sum += edgeWeight[e];
    }
    return sum;
  }

  /** What one sweep over the graph costs. */
  long size() {
    return (long) vertices() + start[vertices()];
  }

  /** The graph among some vertices, which are numbered by their place in the array. */
  WeightedGraph among(int[] members) {
    int[] place = new int[vertices()];
    Arrays.fill(place, -1);
    int room = 0;
    for (int i = 0; i < members.length; i++) {
      place[members[i]] = i;
      room += degree(members[i]);
    }
    int[] starts = new int[members.length + 1];
    int[] targets = new int[room];
    long[] weights = new long[room];
    long[] own = new long[members.length];
    int size = 0;
    for (int i = 0; i < members.length; i++) {
      int v = members[i];
      for (int e = start[v]; e < start[v + 1]; e++) {
        if (place[target[e]] >= 0) {
          targets[size] = place[target[e]];
          weights[size++] = edgeWeight[e];
        }
      }
      starts[i + 1] = size;
      own[i] = vertexWeight[v];
    }
    return new WeightedGraph(starts, targets, weights, own);
  }

  private void checkLength(int[] parts) {
    if (parts.length != vertices()) {
      throw new IllegalArgumentException(parts.length + " parts for " + vertices() + " vertices");
    }
  }

  /** Collects a graph. Neither the order nor the direction of its edges affects the result. */
  public static final class Builder {
    private final long[] vertexWeight;
    private int[] ends = new int[32];
    private int[] weights = new int[16];
    private int edges;

    /** Each vertex weighs 1 until told otherwise. */
    public Builder(int vertices) {
      vertexWeight = new long[vertices];
      Arrays.fill(vertexWeight, 1);
    }

    /** Repeats and reverse edges add up. Loops and edges of weight 0 are ignored. */
    public Builder edge(int u, int v, int weight) {
      Objects.checkIndex(u, vertexWeight.length);
      Objects.checkIndex(v, vertexWeight.length);
      if (checked(weight) == 0 || u == v) {
        return this;
      }
      if (edges == weights.length) {
        if (edges == MAX_EDGES) {
          throw new IllegalArgumentException("more than " + MAX_EDGES + " edges");
        }
        weights = Arrays.copyOf(weights, Math.min(MAX_EDGES, edges + edges / 2));
        ends = Arrays.copyOf(ends, 2 * weights.length);
      }
      ends[2 * edges] = u;
      ends[2 * edges + 1] = v;
      weights[edges++] = weight;
      return this;
    }

    public Builder vertexWeight(int v, int weight) {
      vertexWeight[v] = checked(weight);
      return this;
    }

    public WeightedGraph build() {
      int vertices = vertexWeight.length;
      int[] start = new int[vertices + 1];
      for (int i = 0; i < 2 * edges; i++) {
        start[ends[i]]++;
      }
      for (int v = 0; v < vertices; v++) {
        start[v + 1] += start[v];
      }
      // Until it is merged, an entry holds the target above the weight, so that a row sorts as one.
      long[] entries = new long[2 * edges];
      for (int i = 0; i < entries.length; i++) {
        entries[--start[ends[i]]] = (long) ends[i ^ 1] << 32 | weights[i / 2];
      }
      int[] target = new int[entries.length];
      int size = 0;
      for (int v = 0; v < vertices; v++) {
        int first = start[v];
        Arrays.sort(entries, first, start[v + 1]);
        start[v] = size;
        for (int e = first; e < start[v + 1]; e++) {
          int other = (int) (entries[e] >>> 32);
          int weight = (int) entries[e];
          if (size > start[v] && target[size - 1] == other) {
            entries[size - 1] += weight;
          } else {
            target[size] = other;
            entries[size++] = weight;
          }
        }
      }
      start[vertices] = size;
      return new WeightedGraph(start, target, entries, vertexWeight.clone());
    }

    private static int checked(int weight) {
      if (weight < 0) {
        throw new IllegalArgumentException("a weight of " + weight);
      }
      return weight;
    }
  }
}
