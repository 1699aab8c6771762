package org.ghostgrid.bench.turns;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The animals of a plain loop, on a grid. */
final class Herd {
  static final int NONE = -1;

  int size;
  int[] cell = new int[16];
  double[] energy = new double[16];

  /** The next one in the same cell, since {@link #listByCell}. */
  private int[] next = new int[0];

  private int[] first = new int[0];

  void add(int where, double itsEnergy) {
    if (size == cell.length) {
      cell = Arrays.copyOf(cell, 2 * size);
      energy = Arrays.copyOf(energy, 2 * size);
    }
    cell[size] = where;
    energy[size++] = itsEnergy;
  }

  /** Drops those whose cell is {@link #NONE}. */
  void sweep() {
    int kept = 0;
    for (int k = 0; k < size; k++) {
      cell[kept] = cell[k];
      energy[kept] = energy[k];
      kept += cell[k] == NONE ? 0 : 1;
    }
    size = kept;
  }

  void listByCell(int cells) {
    first = first.length < cells ? new int[cells] : first;
    next = next.length < size ? new int[cell.length] : next;
    Arrays.fill(first, NONE);
    for (int k = 0; k < size; k++) {
      next[k] = first[cell[k]];
      first[cell[k]] = k;
    }
  }

  /** Kills a random one of those that were listed in a cell, and returns whether any was alive. */
  boolean killAny(int where, SplittableRandom random) {
    int chosen = NONE;
    int seen = 0;
    for (int k = first[where]; k != NONE; k = next[k]) {
      if (cell[k] != NONE && (++seen == 1 || random.nextInt(seen) == 0)) {
        chosen = k;
      }
    }
    if (chosen != NONE) {
      cell[chosen] = NONE;
    }
    return chosen != NONE;
  }
}
