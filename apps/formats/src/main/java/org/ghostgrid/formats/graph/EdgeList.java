package org.ghostgrid.formats.graph;

import org.jspecify.annotations.Nullable;

/**
 * The graph in a file. Edges keep their order and direction, loops and repeats. Vertices count from
 * 0: numbered ones in numeric order, named ones sorted by name.
 */
public final class EdgeList {

  private final EdgeArrays edges;
  private final VertexLabels labels;

  /** Only a METIS graph has them. */
  private final int @Nullable [] vertexWeights;

  private final String hash;

  EdgeList(EdgeArrays edges, VertexLabels labels, int @Nullable [] vertexWeights, String hash) {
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
    return labels instanceof VertexLabels.Numbered;
  }

  public long number(int v) {
    if (labels instanceof VertexLabels.Numbered numbered) {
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

  /** 1 unless a METIS graph gives another. */
  public int vertexWeight(int v) {
    return vertexWeights == null ? 1 : vertexWeights[v];
  }
}
