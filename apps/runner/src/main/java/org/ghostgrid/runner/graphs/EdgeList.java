package org.ghostgrid.runner.graphs;

import org.ghostgrid.policies.partition.WeightedGraph;
import org.jspecify.annotations.Nullable;

/**
 * The graph in a file. Edges keep their order and direction, loops and repeats. Vertices count from
 * 0: numbered ones in numeric order, named ones sorted by name.
 */
public final class EdgeList {
  /** The heaviest edge's whole weight, when weights must be scaled for the partitioner. */
  private static final double SCALED_MAX = 1 << 30;

  private final Edges edges;
  private final Labels labels;

  /** Only a METIS graph has them. */
  private final int @Nullable [] vertexWeights;

  private final String hash;

  EdgeList(Edges edges, Labels labels, int @Nullable [] vertexWeights, String hash) {
    this.edges = edges;
    this.labels = labels;
    this.vertexWeights = vertexWeights;
    this.hash = hash;
  }

  public int vertices() {
    return labels.count();
  }

  /** Whether every vertex is a whole number from 0. Those of a METIS graph count from 1. */
  public boolean isNumbered() {
    return labels instanceof Labels.Numbered;
  }

  public long number(int v) {
    if (labels instanceof Labels.Numbered numbered) {
      return numbered.number(v);
    }
    throw new IllegalStateException("the vertices have names");
  }

  public String label(int v) {
    return labels.label(v);
  }

  /** The vertex with a label, or -1. */
  public int vertex(String label) {
    return Math.max(-1, labels.find(label));
  }

  public int edges() {
    return edges.size();
  }

  public int from(int e) {
    return edges.from(e);
  }

  public int to(int e) {
    return edges.to(e);
  }

  /** Any finite number; 1 if the file gives none. */
  public double weight(int e) {
    return edges.weight(e);
  }

  /** If so, each edge appears in both directions, and a vertex may have none. */
  public boolean isMetis() {
    return vertexWeights != null;
  }

  /** The SHA-256 of the file. */
  public String hash() {
    return hash;
  }

  /** The graph to cut. A weight counts by its size, and all are scaled unless all fit an int. */
  public WeightedGraph toWeighted() {
    double heaviest = 0;
    boolean whole = true;
    for (int e = 0; e < edges(); e++) {
      double size = Math.abs(weight(e));
      heaviest = Math.max(heaviest, size);
      whole &= size == (int) size;
    }
    WeightedGraph.Builder graph = new WeightedGraph.Builder(vertices());
    for (int e = 0; e < edges(); e++) {
      double size = Math.abs(weight(e));
      if (!isMetis() || from(e) < to(e)) {
        graph.edge(from(e), to(e), (int) (whole ? size : Math.ceil(size / heaviest * SCALED_MAX)));
      }
    }
    if (vertexWeights != null) {
      for (int v = 0; v < vertices(); v++) {
        graph.vertexWeight(v, vertexWeights[v]);
      }
    }
    return graph.build();
  }
}
