package org.ghostgrid.runner.graphs;

import java.util.Arrays;
import java.util.Objects;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Words;

/** Edges in parallel arrays. Weights take no room until one differs from 1. */
final class Edges {
  /** The most edges, and the most vertices, in a file. */
  static final int MAX = 500_000_000;

  private int[] from = new int[16];
  private int[] to = new int[16];
  private double[] weight = new double[0];
  private int size;

  void add(int source, int target, double value) {
    if (size == from.length) {
      if (size == MAX) {
        throw new BadValue("a graph may have at most " + Words.count(MAX, "edge"));
      }
      from = Arrays.copyOf(from, Math.min(MAX, size + size / 2));
      to = Arrays.copyOf(to, from.length);
      weight = Arrays.copyOf(weight, weight.length == 0 ? 0 : from.length);
    }
    if (value != 1 && weight.length == 0) {
      weight = new double[from.length];
      Arrays.fill(weight, 1);
    }
    if (weight.length > 0) {
      weight[size] = value;
    }
    from[size] = source;
    to[size++] = target;
  }

  int size() {
    return size;
  }

  int from(int e) {
    return from[Objects.checkIndex(e, size)];
  }

  int to(int e) {
    return to[Objects.checkIndex(e, size)];
  }

  double weight(int e) {
    Objects.checkIndex(e, size);
    return weight.length == 0 ? 1 : weight[e];
  }

  void renumber(int[] vertexOf) {
    for (int e = 0; e < size; e++) {
      from[e] = vertexOf[from[e]];
      to[e] = vertexOf[to[e]];
    }
  }
}
