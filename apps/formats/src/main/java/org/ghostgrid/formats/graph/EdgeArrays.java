package org.ghostgrid.formats.graph;

import com.carrotsearch.hppc.BitMixer;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;

/**
 * The edges of a file. One thread may read them by number, which is quick if it does so in order.
 */
final class EdgeArrays {
  /** The most edges, and the most vertices, in a file. */
  static final int MAX = 500_000_000;

  private final EdgeBlocks blocks = new EdgeBlocks();
  private final BitSet undirected = new BitSet();

  private long[] open = new long[0];
  private int openIndex = -1;

  void add(int source, int target, double weight) {
    if (size() == MAX) {
      throw new BadInput("a graph may have at most " + Wording.count(MAX, "edge"));
    }
    blocks.add(source, target, weight);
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
    return blocks.size();
  }

  int from(int e) {
    return EdgeBlocks.from(blockOf(e), e);
  }

  int to(int e) {
    return EdgeBlocks.to(blockOf(e), e);
  }

  double weight(int e) {
    return EdgeBlocks.weight(blockOf(e), e);
  }

  void forEach(EdgeList.Visitor visitor) {
    long[] block = {};
    for (int e = 0; e < size(); e++) {
      block = e % EdgeBlocks.EDGES == 0 ? blocks.block(e >> EdgeBlocks.SHIFT) : block;
      visitor.visit(
          EdgeBlocks.from(block, e),
          EdgeBlocks.to(block, e),
          EdgeBlocks.weight(block, e),
          undirected.get(e));
    }
  }

  void renumber(IntUnaryOperator vertexOf) {
    blocks.renumber(vertexOf);
    openIndex = -1;
  }

  private long[] blockOf(int e) {
    int index = Objects.checkIndex(e, size()) >> EdgeBlocks.SHIFT;
    if (index != openIndex) {
      open = blocks.block(index);
      openIndex = blocks.isLast(index) ? -1 : index;
    }
    return open;
  }
}
