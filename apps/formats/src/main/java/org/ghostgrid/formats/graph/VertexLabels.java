package org.ghostgrid.formats.graph;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongToIntFunction;

/** What a file calls its vertices, in ascending order. */
interface VertexLabels {
  /** So many numbers from the first. */
  static VertexLabels counted(long first, long count) {
    EdgeArrays.checkDeclared(count, 64);
    return Numbered.from(first, (int) count);
  }

  int count();

  String label(int v);

  /** Negative if no vertex has the label. */
  int find(String label);

  record Numbered(int count, IntToLongFunction numberOf, LongToIntFunction vertexOf)
      implements VertexLabels {
    static Numbered from(long first, int count) {
      return new Numbered(
          count,
          v -> first + v,
          number -> number >= first && number - first < count ? (int) (number - first) : -1);
    }

    static Numbered of(long[] sorted) {
      return new Numbered(
          sorted.length, v -> sorted[v], number -> Arrays.binarySearch(sorted, number));
    }

    static Numbered of(RankedBits numbers) {
      return new Numbered(numbers.count(), numbers::withRank, numbers::rankOf);
    }

    @Override
    public String label(int v) {
      return Long.toString(numberOf.applyAsLong(v));
    }

    @Override
    public int find(String label) {
      return vertexOf.applyAsInt(GraphCells.vertexNumber(label));
    }
  }

  final class Named implements VertexLabels {
    private final String[] names;

    Named(String[] names) {
      this.names = names;
    }

    @Override
    public int count() {
      return names.length;
    }

    @Override
    public String label(int v) {
      return names[v];
    }

    @Override
    public int find(String label) {
      return Arrays.binarySearch(names, GraphCells.name(label));
    }
  }
}
