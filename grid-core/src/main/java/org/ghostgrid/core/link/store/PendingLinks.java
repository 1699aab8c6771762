package org.ghostgrid.core.link.store;

import java.util.ArrayList;
import java.util.List;

/** Links between slots that are yet to be put in rows. It grows by blocks, and so never copies. */
final class PendingLinks {
  /** The words of a link: its slot above its target, its weight, and its key. */
  static final int WORDS = 3;

  private static final int FIRST_BLOCK = 8;
  private static final int MAX_BLOCK = 1 << 12;

  /** Takes the links of one block, up to a word. */
  @FunctionalInterface
  interface Visitor {
    void visit(long[] block, int end);
  }

  private final List<long[]> full = new ArrayList<>();
  private long[] last = new long[0];
  private int usedOfLast;
  private long size;

  static int slot(long[] block, int at) {
    return (int) (block[at] >>> Integer.SIZE);
  }

  static void copy(long[] block, int at, Adjacency rows, int link) {
    rows.set(link, (int) block[at], Double.longBitsToDouble(block[at + 1]), (int) block[at + 2]);
  }

  void add(int slot, int target, double weight, int key) {
    if (usedOfLast == last.length) {
      grow();
    }
    last[usedOfLast] = (long) slot << Integer.SIZE | target;
    last[usedOfLast + 1] = Double.doubleToRawLongBits(weight);
    last[usedOfLast + 2] = key;
    usedOfLast += WORDS;
  }

  private void grow() {
    full.add(last);
    size += last.length / WORDS;
    last = new long[WORDS * (int) Math.min(MAX_BLOCK, FIRST_BLOCK + size)];
    usedOfLast = 0;
  }

  void forEach(Visitor visitor) {
    full.forEach(block -> visitor.visit(block, block.length));
    visitor.visit(last, usedOfLast);
  }
}
