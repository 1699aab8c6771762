package org.ghostgrid.bench.probe;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ghostgrid.bench.Scenario;

/** {@link LifeModel} on arrays. */
final class LifeLoop implements PlainLoop {
  int[][] cells;
  private int[][] next;
  private long total;

  LifeLoop(int side) {
    SplittableRandom random = new SplittableRandom(Scenario.SEED);
    cells = new int[side][side];
    next = new int[side][side];
    for (int[] row : cells) {
      Arrays.setAll(row, x -> random.nextDouble() < 0.3 ? 1 : 0);
    }
  }

  @Override
  public void step() {
    int[][] old = cells;
    int side = old.length;
    total = 0;
    for (int y = 0; y < side; y++) {
      total += row(old[(y + side - 1) % side], old[y], old[(y + 1) % side], next[y]);
    }
    cells = next;
    next = old;
  }

  private static int row(int[] up, int[] mid, int[] down, int[] out) {
    int side = mid.length;
    int total = 0;
    for (int x = 0; x < side; x++) {
      int l = x == 0 ? side - 1 : x - 1;
      int r = x == side - 1 ? 0 : x + 1;
      int alive = up[l] + up[x] + up[r] + mid[l] + mid[r] + down[l] + down[x] + down[r];
      out[x] = alive == 3 || (alive == 2 && mid[x] == 1) ? 1 : 0;
      total += out[x];
    }
    return total;
  }

  @Override
  public double total() {
    return total;
  }
}
