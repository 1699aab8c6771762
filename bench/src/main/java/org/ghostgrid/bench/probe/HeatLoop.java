package org.ghostgrid.bench.probe;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ghostgrid.bench.Scenario;

/** {@link HeatModel} on arrays. */
final class HeatLoop implements PlainLoop {
  double[][] cells;
  private double[][] next;
  private double total;

  HeatLoop(int side) {
    SplittableRandom random = new SplittableRandom(Scenario.SEED);
    cells = new double[side][side];
    next = new double[side][side];
    for (double[] row : cells) {
      Arrays.setAll(row, x -> random.nextDouble());
    }
  }

  @Override
  public void step() {
    double[][] old = cells;
    int side = old.length;
    total = 0;
    for (int y = 0; y < side; y++) {
      total += row(old[(y + side - 1) % side], old[y], old[(y + 1) % side], next[y]);
    }
    cells = next;
    next = old;
  }

  private static double row(double[] up, double[] mid, double[] down, double[] out) {
    int side = mid.length;
    double total = 0;
    for (int x = 0; x < side; x++) {
      int l = x == 0 ? side - 1 : x - 1;
      int r = x == side - 1 ? 0 : x + 1;
      double own = mid[x];
      out[x] =
          own
              + 0.0625
                  * ((up[l] - own)
                      + (up[x] - own)
                      + (up[r] - own)
                      + (mid[l] - own)
                      + (mid[r] - own)
                      + (down[l] - own)
                      + (down[x] - own)
                      + (down[r] - own));
      total += out[x];
    }
    return total;
  }

  @Override
  public double total() {
    return total;
  }
}
