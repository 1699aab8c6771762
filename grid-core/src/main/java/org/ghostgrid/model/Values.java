package org.ghostgrid.model;

/**
 * A number for each agent or cell, from {@link Blueprint#values}; a NaN is left out. Each method
 * declares an exact measure of them, and so belongs in {@link Model#define}. Where there are none,
 * all but the count and the sum are NaN.
 */
public interface Values {
  /** How many there are. */
  Measure count();

  /** Their sum, rounded once. */
  Measure sum();

  /** The sum over the count. */
  default Measure mean() {
    Measure sum = sum();
    Measure count = count();
    return census -> sum.in(census) / count.in(census);
  }

  /** The least. */
  Measure min();

  /** The greatest. */
  Measure max();

  /**
   * The value that a share of them, from 0 to 1, are below; 0.5 gives the median. Between two
   * values it is interpolated, as R and NumPy do by default.
   */
  Measure quantile(double share);

  /** The Gini index: 0 if all are equal, and nearly 1 if one has everything. */
  Measure gini();

  /**
   * Counts them in equal bins over {@code [from, to)} after each step, for {@code
   * histogram-NAME.csv}.
   */
  void histogram(String name, double from, double to, int bins);
}
