package org.ghostgrid.core.plan;

import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;

/**
 * A declared histogram. Its counts are numbered from 1, with one more at each end for the values
 * outside its range.
 */
public record HistogramPlan(String name, int group, double from, double to, int bins) {
  public int counts() {
    return bins + 2;
  }

  /** The least value of a count; for one past the last, infinity. */
  public double edge(int count) {
    if (count < 1 || count > bins + 1) {
      return count < 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return count > bins ? to : from + (to - from) * (count - 1) / bins;
  }

  /** The last count whose edge is at most a value. */
  public DoubleToIntFunction counter() {
    double[] edges = IntStream.rangeClosed(0, counts()).mapToDouble(this::edge).toArray();
    double binsPerUnit = Math.min(Double.MAX_VALUE, bins / (to - from));
    return value -> {
      if (value < from || value >= to) {
        return value < from ? 0 : bins + 1;
      }
      // Rounding may put the estimate beside the bin that the edges give.
      int count = 1 + Math.min(bins - 1, (int) ((value - from) * binsPerUnit));
      while (edges[count] > value) {
        count--;
      }
      while (edges[count + 1] <= value) {
        count++;
      }
      return count;
    };
  }
}
