package org.ghostgrid.policies.partition;

/**
 * Each cluster's weight, its volume (the weight of all edges at its members), and its tie to the
 * vertex in hand. The three lie side by side, since a large graph's time goes in cache misses.
 */
final class ClusterTable {
  private static final int WEIGHT = 1;
  private static final int VOLUME = 2;
  private static final int STRIDE = 3;

  private final long[] cells;
  private final int[] tied;
  private int size;

  ClusterTable(int bound) {
    cells = new long[Math.multiplyExact(STRIDE, bound)];
    tied = new int[bound + 1];
  }

  long weight(int label) {
    return cells[STRIDE * label + WEIGHT];
  }

  long volume(int label) {
    return cells[STRIDE * label + VOLUME];
  }

  long tie(int label) {
    return cells[STRIDE * label];
  }

  void grow(int label, long weight, long volume) {
    cells[STRIDE * label + WEIGHT] += weight;
    cells[STRIDE * label + VOLUME] += volume;
  }

  /** The weight must be above 0. */
  void addTie(int label, long weight) {
    long before = tie(label);
    tied[size] = label;
    size += before == 0 ? 1 : 0;
    cells[STRIDE * label] = before + weight;
  }

  int tiedCount() {
    return size;
  }

  /** Labels are in the order of their first ties. */
  int tied(int index) {
    return tied[index];
  }

  void clearTies() {
    while (size > 0) {
      cells[STRIDE * tied[--size]] = 0;
    }
  }
}
