package org.ghostgrid.runner.report;

import java.util.stream.Stream;

/** The mean and sample standard deviation of some numbers, by Welford's method. */
final class Spread {
  private long count;
  private double mean;
  private double squares;

  /** Leaves out what is not finite. */
  void add(double value) {
    if (Double.isFinite(value)) {
      double offset = value - mean;
      mean += offset / (double) ++count;
      squares += offset * (value - mean);
    }
  }

  double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  /** NaN for fewer than two. */
  double deviation() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (double) (count - 1));
  }

  static Spread[] array(int length) {
    return Stream.generate(Spread::new).limit(length).toArray(Spread[]::new);
  }
}
