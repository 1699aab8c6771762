package org.ghostgrid.core.work;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A growable list of ints, with no boxing. */
public final class IntList {
  private int[] items = new int[8];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 8 + size + size / 2);
    }
    items[size++] = item;
  }

  public void addAll(IntList more) {
    if (items.length - size < more.size) {
      items = Arrays.copyOf(items, Math.max(size + more.size, size + size / 2));
    }
    System.arraycopy(more.items, 0, items, size, more.size);
    size += more.size;
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** The items in ascending order, each once. */
  public int[] sortedDistinct() {
    int[] values = Arrays.copyOf(items, size);
    Arrays.sort(values);
    int count = 0;
    for (int value : values) {
      if (count == 0 || value != values[count - 1]) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  public static IntList copyOf(int[] values, int from, int to) {
    IntList list = new IntList();
    list.items = Arrays.copyOfRange(values, from, to);
    list.size = to - from;
    return list;
  }

  public static IntList range(int from, int to) {
    return copyOf(IntStream.range(from, to).toArray(), 0, to - from);
  }

  public int removeLast() {
    return items[--size];
  }

  public void forEach(IntConsumer action) {
    for (int k = 0; k < size; k++) {
      action.accept(items[k]);
    }
  }

  public void replaceAll(IntUnaryOperator change) {
    for (int k = 0; k < size; k++) {
      items[k] = change.applyAsInt(items[k]);
    }
  }
}
