package org.ghostgrid.core.store;

import java.util.ArrayList;
import java.util.List;

/** Links between slots that are yet to be put in rows. It grows by blocks, and so never copies. */
public final class LinkList {
  private static final int WORDS = 3;
  private static final int FIRST_BLOCK = 16;
  private static final int MAX_BLOCK = 1 << 16;

  /** Takes one link. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int slot, int target, double weight, int key);
  }

  private final List<long[]> blocks = new ArrayList<>();
  private long[] last = new long[0];
  private int usedOfLast;
  private long size;

  public void add(int slot, int target, double weight, int key) {
    if (usedOfLast == last.length) {
      last = new long[WORDS * (int) Math.min(MAX_BLOCK, FIRST_BLOCK + size)];
      blocks.add(last);
      usedOfLast = 0;
    }
    last[usedOfLast] = (long) slot << 32 | target;
    last[usedOfLast + 1] = Double.doubleToRawLongBits(weight);
    last[usedOfLast + 2] = key;
    usedOfLast += WORDS;
    size++;
  }

  public long size() {
    return size;
  }

  public void forEach(Visitor visitor) {
    for (int block = 0; block < blocks.size(); block++) {
      visit(block, visitor);
    }
  }

  /** The same for the last time, which lets go of each block as soon as it is read. */
  public void drain(Visitor visitor) {
    for (int block = 0; block < blocks.size(); block++) {
      visit(block, visitor);
      blocks.set(block, new long[0]);
    }
  }

  private void visit(int number, Visitor visitor) {
    long[] block = blocks.get(number);
    int end = number == blocks.size() - 1 ? usedOfLast : block.length;
    for (int at = 0; at < end; at += WORDS) {
      visitor.visit(
          (int) (block[at] >>> 32),
          (int) block[at],
          Double.longBitsToDouble(block[at + 1]),
          (int) block[at + 2]);
    }
  }
}
