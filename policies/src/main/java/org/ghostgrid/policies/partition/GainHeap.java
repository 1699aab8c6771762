package org.ghostgrid.policies.partition;

import java.util.Arrays;

/** Vertices by a key that can change, greatest first. */
final class GainHeap {
  /** From 1, so that a place of 0 means absent. */
  private int[] vertices = new int[64];

  private long[] keys = new long[64];
  private final int[] place;
  private int size;

  GainHeap(int bound) {
    place = new int[bound];
  }

  boolean isEmpty() {
    return size == 0;
  }

  long topKey() {
    return keys[1];
  }

  /** Adds a vertex, or changes its key. */
  void put(int vertex, long key) {
    int at = place[vertex];
    if (at == 0) {
      at = ++size;
      if (at == keys.length) {
        keys = Arrays.copyOf(keys, 2 * at);
        vertices = Arrays.copyOf(vertices, 2 * at);
      }
    } else if (key < keys[at]) {
      sink(at, vertex, key);
      return;
    }
    // The newest of equals goes first, which keeps a search in one neighbourhood.
    for (; at > 1 && keys[at / 2] <= key; at /= 2) {
      set(at, vertices[at / 2], keys[at / 2]);
    }
    set(at, vertex, key);
  }

  int pop() {
    int top = vertices[1];
    place[top] = 0;
    if (--size > 0) {
      sink(1, vertices[size + 1], keys[size + 1]);
    }
    return top;
  }

  void clear() {
    for (; size > 0; size--) {
      place[vertices[size]] = 0;
    }
  }

  private void sink(int from, int vertex, long key) {
    int at = from;
    while (at <= size / 2) {
      int child = 2 * at < size && keys[2 * at + 1] > keys[2 * at] ? 2 * at + 1 : 2 * at;
      if (keys[child] <= key) {
        break;
      }
      set(at, vertices[child], keys[child]);
      at = child;
    }
    set(at, vertex, key);
  }

  private void set(int at, int vertex, long key) {
    vertices[at] = vertex;
    keys[at] = key;
    place[vertex] = at;
  }
}
