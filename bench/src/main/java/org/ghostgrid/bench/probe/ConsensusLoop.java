package org.ghostgrid.bench.probe;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ghostgrid.bench.Scenario;

/** {@link ConsensusModel} on arrays. */
final class ConsensusLoop implements PlainLoop {
  double[] opinion;
  final int[] to;
  private final double[] weight;
  private double[] next;
  private double total;

  ConsensusLoop(int side) {
    SplittableRandom random = new SplittableRandom(Scenario.SEED);
    int count = side * side;
    opinion = random.doubles(count).toArray();
    next = new double[count];
    weight = new double[10 * count];
    to = random.ints(weight.length, 0, count).toArray();
    Arrays.fill(weight, 1);
  }

  @Override
  public void step() {
    double[] old = opinion;
    total = talk(old, next, to, weight);
    opinion = next;
    next = old;
  }

  private static double talk(double[] opinion, double[] next, int[] to, double[] weight) {
    double total = 0;
    for (int i = 0; i < opinion.length; i++) {
      double sum = 0;
      for (int k = 10 * i; k < 10 * i + 10; k++) {
        sum += weight[k] * opinion[to[k]];
      }
      next[i] = 0.9 * opinion[i] + 0.01 * sum;
      total += next[i];
    }
    return total;
  }

  @Override
  public double total() {
    return total;
  }
}
