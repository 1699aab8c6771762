package org.ghostgrid.core.route;

import java.util.Arrays;

/** A binary heap of longs, which the JDK offers only for boxed ones. */
final class LongHeap {
  private long[] items = new long[16];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void add(long item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    int hole = size++;
    for (; hole > 0 && items[(hole - 1) / 2] > item; hole = (hole - 1) / 2) {
      items[hole] = items[(hole - 1) / 2];
    }
    items[hole] = item;
  }

  /** Items must not be negative. */
  long removeLeast() {
    long least = items[0];
    long last = items[--size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      // With no branch, which the processor could only guess at.
      child += (int) ((items[child + 1] - items[child]) >>> 63);
      if (items[child] >= last) {
        break;
      }
      items[hole] = items[child];
      hole = child;
    }
    items[hole] = last;
    return least;
  }
}
