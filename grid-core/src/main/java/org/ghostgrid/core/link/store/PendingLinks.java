package org.ghostgrid.core.link.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links between slots that are yet to be put in rows. It grows by blocks, and so never copies. */
final class PendingLinks {
  private static final int FIRST_BLOCK = 8;
  private static final int MAX_BLOCK = 1 << 12;

  /** Some of the links. All initial links are pending at once, so their bytes set a run's peak. */
  static final class Block {
    /** The ints of a link: its slot, its target and its key. */
    private static final int INTS = 3;

    private final int[] ints;
    private final double firstWeight;

    /** Null while all are the same, as they are in most graphs. */
    private double @Nullable [] weights;

    private int size;

    private Block(int capacity, double firstWeight) {
      ints = new int[INTS * capacity];
      this.firstWeight = firstWeight;
    }

    int size() {
      return size;
    }

    int slot(int at) {
      return ints[INTS * at];
    }

    void copy(int at, Adjacency rows, int link) {
      rows.set(
          link,
          ints[INTS * at + 1],
          weights == null ? firstWeight : weights[at],
          ints[INTS * at + 2]);
    }

    private void add(int slot, int target, double weight, int key) {
      if (weights == null && Double.compare(weight, firstWeight) != 0) {
        weights = new double[ints.length / INTS];
        Arrays.fill(weights, 0, size, firstWeight);
      }
      if (weights != null) {
        weights[size] = weight;
      }
      int at = INTS * size++;
      ints[at] = slot;
      ints[at + 1] = target;
      ints[at + 2] = key;
    }
  }

  private final List<Block> blocks = new ArrayList<>();
  private Block last = new Block(0, 0);
  private long capacity;

  void add(int slot, int target, double weight, int key) {
    if (Block.INTS * last.size == last.ints.length) {
      capacity += last.size;
      last = new Block((int) Math.min(MAX_BLOCK, FIRST_BLOCK + capacity), weight);
      blocks.add(last);
    }
    last.add(slot, target, weight, key);
  }

  List<Block> blocks() {
    return blocks;
  }
}
