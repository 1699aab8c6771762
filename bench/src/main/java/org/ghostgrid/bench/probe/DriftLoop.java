package org.ghostgrid.bench.probe;

import static org.ghostgrid.bench.probe.PlainLoop.mix;
import static org.ghostgrid.bench.probe.PlainLoop.unit;
import static org.ghostgrid.bench.probe.PlainLoop.wrap;

import java.util.SplittableRandom;
import org.ghostgrid.bench.Scenario;

/** {@link DriftModel} on arrays. */
final class DriftLoop implements PlainLoop {
  final double[] x;
  final double[] y;
  private final int[] age;
  private final int side;
  private long steps;
  private long total;

  DriftLoop(int side) {
    SplittableRandom random = new SplittableRandom(Scenario.SEED);
    this.side = side;
    age = new int[side * side];
    x = random.doubles(age.length, 0, side).toArray();
    y = random.doubles(age.length, 0, side).toArray();
  }

  @Override
  public void step() {
    total = walk(x, y, age, side, steps++);
  }

  private static long walk(double[] x, double[] y, int[] age, int side, long step) {
    long total = 0;
    for (int i = 0; i < x.length; i++) {
      long key = mix(step << 32 | i);
      x[i] = wrap(x[i] + unit(key + 1) - 0.5, side);
      y[i] = wrap(y[i] + unit(key + 2) - 0.5, side);
      total += ++age[i];
    }
    return total;
  }

  @Override
  public double total() {
    return total;
  }
}
