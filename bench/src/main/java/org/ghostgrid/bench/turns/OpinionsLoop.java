package org.ghostgrid.bench.turns;

import java.util.Arrays;

/** The shipped opinions on one array, with its mean and histogram. */
final class OpinionsLoop extends TurnLoop {
  private final double[] opinions;
  private final int[] bins = new int[50];
  double mean;

  OpinionsLoop(long seed, int count) {
    super(seed);
    opinions = random.doubles(count).toArray();
  }

  @Override
  void step() {
    int[] order = shuffled(opinions.length);
    for (int k = 0; k < opinions.length; k++) {
      int one = order[k];
      int other = random.nextInt(opinions.length - 1);
      other += other >= one ? 1 : 0;
      double gap = opinions[other] - opinions[one];
      if (Math.abs(gap) < 0.2) {
        opinions[one] += 0.5 * gap;
        opinions[other] -= 0.5 * gap;
      }
    }
    measure();
  }

  private void measure() {
    Arrays.fill(bins, 0);
    double total = 0;
    for (double opinion : opinions) {
      total += opinion;
      bins[(int) (opinion * bins.length)]++;
    }
    mean = total / opinions.length;
  }

  /** How many are below 0.1, or at 0.9 and above. */
  @Override
  double figure() {
    return Arrays.stream(bins, 0, 5).sum() + Arrays.stream(bins, 45, 50).sum();
  }
}
