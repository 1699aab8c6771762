package org.ghostgrid.runner.report;

import java.util.stream.Stream;

/** The mean and sample standard deviation of some numbers, by Welford's method. */
final class RunningStatistics {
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

  static RunningStatistics[] array(int length) {
    return Stream.generate(RunningStatistics::new).limit(length).toArray(RunningStatistics[]::new);
  }
}
