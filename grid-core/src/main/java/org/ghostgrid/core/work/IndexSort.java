package org.ghostgrid.core.work;

import java.util.function.IntBinaryOperator;

/** A stable merge sort of indices by a comparator, which the JDK offers only for boxed ones. */
public final class IndexSort {
  private IndexSort() {}

  /** Sorts {@code [from, to)}. It takes linear time on a range that is already in order. */
  public static void sort(int[] indices, int from, int to, IntBinaryOperator order) {
    sort(indices, from, to, order, new int[(to - from + 1) / 2]);
  }

  private static void sort(int[] indices, int from, int to, IntBinaryOperator order, int[] spare) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(indices, from, middle, order, spare);
    sort(indices, middle, to, order, spare);
    if (order.applyAsInt(indices[middle - 1], indices[middle]) <= 0) {
      return;
    }
    int leftSize = middle - from;
    System.arraycopy(indices, from, spare, 0, leftSize);
    int left = 0;
    int right = middle;
    for (int next = from; left < leftSize; next++) {
      boolean takeLeft = right == to || order.applyAsInt(spare[left], indices[right]) <= 0;
      indices[next] = takeLeft ? spare[left++] : indices[right++];
    }
  }
}
