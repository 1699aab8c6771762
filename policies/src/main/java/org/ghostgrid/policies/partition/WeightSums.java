package org.ghostgrid.policies.partition;

/** Sums positive weights by key, for one vertex or cluster at a time. */
final class WeightSums {
  private final long[] sums;
  private final int[] keys;
  private int size;

  WeightSums(int bound) {
    sums = new long[bound];
    keys = new int[bound + 1];
  }

  void add(int key, long weight) {
    long before = sums[key];
    keys[size] = key;
    size += before == 0 ? 1 : 0;
    sums[key] = before + weight;
  }

  int size() {
    return size;
  }

  /** Keys are in the order in which they first came. */
  int key(int index) {
    return keys[index];
  }

  long sum(int key) {
    return sums[key];
  }

  void clear() {
    while (size > 0) {
      sums[keys[--size]] = 0;
    }
  }
}
