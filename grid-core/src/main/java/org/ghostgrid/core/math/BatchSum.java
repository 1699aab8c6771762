package org.ghostgrid.core.math;

import java.util.Arrays;

/**
 * Adds batches of doubles with no rounding, several times faster than an {@link ExactSum} takes
 * them one by one. Each place in the batch has a running sum and a sum of that one's rounding
 * errors, which are found exactly (Knuth's TwoSum), in loops that the JIT turns into vector
 * instructions. What even the second sum loses is nearly always zero.
 */
public final class BatchSum {
  public static final int SIZE = 256;

  private static final double[] ZEROS = new double[SIZE];

  private final ExactSum total;
  private final double[] values = new double[SIZE];
  private final double[] errors = new double[SIZE];
  private double[] high = new double[SIZE];
  private double[] low = new double[SIZE];
  private double[] nextHigh = new double[SIZE];
  private double[] nextLow = new double[SIZE];

  BatchSum(ExactSum total) {
    this.total = total;
  }

  /** Where to put the next batch. */
  public double[] values() {
    return values;
  }

  /** Adds the first so many values. */
  public void add(int count) {
    Arrays.fill(values, count, SIZE, 0);
    twoSum(high, values, nextHigh, errors);
    twoSum(low, errors, nextLow, errors);
    if (!Arrays.equals(errors, ZEROS)) {
      addLosses();
    }
    double[] oldHigh = high;
    double[] oldLow = low;
    high = nextHigh;
    low = nextLow;
    nextHigh = oldHigh;
    nextLow = oldLow;
  }

  private static void twoSum(double[] first, double[] second, double[] sums, double[] errors) {
    for (int k = 0; k < SIZE; k++) {
      double a = first[k];
      double b = second[k];
      double sum = a + b;
      double ofSecond = sum - a;
      sums[k] = sum;
      errors[k] = (a - (sum - ofSecond)) + (b - ofSecond);
    }
  }

  private void addLosses() {
    for (int k = 0; k < SIZE; k++) {
      if (!Double.isFinite(errors[k])) {
        // The value was not finite, or a sum overflowed.
        nextHigh[k] = high[k];
        nextLow[k] = low[k];
        total.add(values[k]);
      } else if (errors[k] != 0) {
        total.add(errors[k]);
      }
    }
  }

  /** Moves all that was added to the total. */
  void flush() {
    for (int k = 0; k < SIZE; k++) {
      total.add(high[k]);
      total.add(low[k]);
    }
    Arrays.fill(high, 0);
    Arrays.fill(low, 0);
  }
}
