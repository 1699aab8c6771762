package org.ghostgrid.bench.probe;

import static org.ghostgrid.bench.probe.PlainLoop.mix;
import static org.ghostgrid.bench.probe.PlainLoop.unit;
import static org.ghostgrid.bench.probe.PlainLoop.wrap;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ghostgrid.bench.Scenario;

/** {@link TradeModel} on arrays. */
final class TradeLoop implements PlainLoop {
  final int[] coins;
  private final double[] x;
  private final double[] y;
  private final double[] sortedX;
  private final double[] sortedY;
  private final int[] sortedCoins;
  private final int[] cell;
  private final int[] first;
  private final int[] found = new int[1024];
  private final int side;
  private final int cells;
  private final double scale;
  private long steps;

  TradeLoop(int side) {
    SplittableRandom random = new SplittableRandom(Scenario.SEED);
    int count = side * side;
    this.side = side;
    cells = (int) (side / 1.5);
    scale = cells / (double) side;
    x = random.doubles(count, 0, side).toArray();
    y = random.doubles(count, 0, side).toArray();
    sortedX = new double[count];
    sortedY = new double[count];
    coins = new int[count];
    sortedCoins = new int[count];
    cell = new int[count];
    first = new int[cells * cells + 2];
    Arrays.fill(coins, 5);
  }

  @Override
  public void step() {
    sortByCell();
    give(steps++);
  }

  private void sortByCell() {
    Arrays.fill(first, 0);
    for (int i = 0; i < x.length; i++) {
      cell[i] =
          Math.min(cells - 1, (int) (y[i] * scale)) * cells
              + Math.min(cells - 1, (int) (x[i] * scale));
      first[cell[i] + 2]++;
    }
    for (int c = 2; c < first.length; c++) {
      first[c] += first[c - 1];
    }
    for (int i = 0; i < x.length; i++) {
      int k = first[cell[i] + 1]++;
      sortedX[k] = x[i];
      sortedY[k] = y[i];
      sortedCoins[k] = coins[i];
    }
    System.arraycopy(sortedCoins, 0, coins, 0, coins.length);
  }

  /** Unlike the model, it does not look across the world's edges. */
  @SuppressWarnings("ShortCircuitBoolean") // A branch in the filter would often be mispredicted.
  private void give(long step) {
    double[] sx = sortedX;
    double[] sy = sortedY;
    int[] found = this.found;
    for (int i = 0; i < sx.length; i++) {
      int cx = (int) (sx[i] * scale);
      int cy = (int) (sy[i] * scale);
      int count = 0;
      for (int row = Math.max(0, cy - 1); row <= Math.min(cells - 1, cy + 1); row++) {
        int end = first[row * cells + Math.min(cells - 1, cx + 1) + 1];
        for (int k = first[row * cells + Math.max(0, cx - 1)]; k < end; k++) {
          double dx = sx[k] - sx[i];
          double dy = sy[k] - sy[i];
          found[count] = k;
          count += (dx * dx + dy * dy <= 2.25 & k != i) ? 1 : 0;
        }
      }
      long key = mix(step << 32 | i);
      if (sortedCoins[i] > 0 && count > 0) {
        coins[i]--;
        coins[found[(int) (unit(key) * count)]]++;
      }
      x[i] = wrap(sx[i] + unit(key + 1) - 0.5, side);
      y[i] = wrap(sy[i] + unit(key + 2) - 0.5, side);
    }
  }

  @Override
  public double total() {
    return Arrays.stream(coins).sum();
  }
}
