package org.ghostgrid.formats.graph;

import java.util.Arrays;
import java.util.stream.LongStream;

/** What a file calls its vertices, in ascending order. */
interface VertexLabels {
  /** So many numbers from the first. */
  static VertexLabels counted(long first, long count) {
    EdgeArrays.checkDeclared(count, 64);
    return new Numbered(LongStream.range(first, first + count).toArray());
  }

  int count();

  String label(int v);

  /** Negative if no vertex has the label. */
  int find(String label);

  final class Numbered implements VertexLabels {
    private final long[] numbers;

    Numbered(long[] numbers) {
      this.numbers = numbers;
    }

    long number(int v) {
      return numbers[v];
    }

    @Override
    public int count() {
      return numbers.length;
    }

    @Override
    public String label(int v) {
      return Long.toString(numbers[v]);
    }

    @Override
    public int find(String label) {
      return Arrays.binarySearch(numbers, GraphCells.vertexNumber(label));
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
