package org.ghostgrid.bench.probe;

import static org.ghostgrid.bench.probe.LearnModel.CHOICES;
import static org.ghostgrid.bench.probe.LearnModel.RATE;
import static org.ghostgrid.bench.probe.PlainLoop.mix;
import static org.ghostgrid.bench.probe.PlainLoop.unit;

/** {@link LearnModel} on one array. */
final class LearnLoop implements PlainLoop {
  final double[] worth;
  private long steps;
  private double total;

  LearnLoop(int side) {
    worth = new double[side * side * CHOICES];
  }

  @Override
  public void step() {
    total = learn(worth, steps++);
  }

  private static double learn(double[] worth, long step) {
    double total = 0;
    for (int i = 0; i < worth.length / CHOICES; i++) {
      long key = mix(step << 32 | i);
      int at = i * CHOICES + (int) (unit(key + 1) * CHOICES);
      double error = unit(key + 2) - worth[at];
      worth[at] += RATE * error;
      total += error;
    }
    return total;
  }

  @Override
  public double total() {
    return total;
  }
}
