package org.ghostgrid.formats.graph;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;

/** Edges in parallel arrays. Weights take no room until one differs from 1. */
final class EdgeArrays {
  /** The most edges, and the most vertices, in a file. */
  static final int MAX = 500_000_000;

  private final IntArrayList from = new IntArrayList();
  private final IntArrayList to = new IntArrayList();
  private final BitSet undirected = new BitSet();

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

  void add(int source, int target, double weight, boolean bothWays) {
    undirected.set(size(), bothWays);
    add(source, target, weight);
  }

  /** Says so of all the edges so far. */
  void setUndirected(boolean bothWays) {
    undirected.set(0, size(), bothWays);
  }

  boolean isUndirected(int e) {
    return undirected.get(e);
  }

  int countUndirected() {
    return undirected.cardinality();
  }

  /** Whether each edge has a twin that goes back, by hashes that cancel out. */
  boolean areAllBothWays() {
    long sum = 0;
    boolean any = false;
    for (int e = 0; e < size(); e++) {
      long ends = (long) Math.min(from(e), to(e)) << 32 | Math.max(from(e), to(e));
      sum += Integer.signum(to(e) - from(e)) * BitMixer.mix64(ends);
      any |= from(e) != to(e);
    }
    return any && sum == 0;
  }

  /** A few bytes may declare any number of vertices. */
  static void checkDeclared(long vertices, int bytesEach) {
    if (vertices < 1 || vertices > Math.min(MAX, Runtime.getRuntime().maxMemory() / bytesEach)) {
      throw new BadInput(
          Wording.format(
              "it declares %,d vertices; a graph may have 1 to %,d, as far as the heap holds them",
              vertices, MAX));
    }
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
