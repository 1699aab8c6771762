package org.ghostgrid.formats.graph;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;

/** Edges in parallel arrays. Weights take no room until one differs from 1. */
final class EdgeArrays {
  /** The most edges, and the most vertices, in a file. */
  static final int MAX = 500_000_000;

  private final IntArrayList from = new IntArrayList();
  private final IntArrayList to = new IntArrayList();

  /** Up to the last that differs from 1. */
  private final DoubleArrayList weights = new DoubleArrayList();

  void add(int source, int target, double weight) {
    if (size() == MAX) {
      throw new BadInput("a graph may have at most " + Wording.count(MAX, "edge"));
    }
    while (weight != 1 && weights.size() <= size()) {
      weights.add(weights.size() < size() ? 1 : weight);
    }
    from.add(source);
    to.add(target);
  }

  int size() {
    return from.size();
  }

  int from(int e) {
    return from.get(e);
  }

  int to(int e) {
    return to.get(e);
  }

  double weight(int e) {
    return e < weights.size() ? weights.get(e) : 1;
  }

  void renumber(int[] vertexOf) {
    for (int e = 0; e < size(); e++) {
      from.set(e, vertexOf[from(e)]);
      to.set(e, vertexOf[to(e)]);
    }
  }
}
