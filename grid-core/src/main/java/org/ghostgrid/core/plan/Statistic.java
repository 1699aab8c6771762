package org.ghostgrid.core.plan;

import org.ghostgrid.model.Census;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Values;

/**
 * A measure of one group of {@linkplain ValuesPlan values}.
 *
 * @param slot its place among the statistics of the {@link CensusValues}
 * @param share of a quantile
 */
public record Statistic(int slot, int group, Kind kind, double share) implements Measure {
  /** What is measured. */
  public enum Kind {
    COUNT,
    SUM,
    MIN,
    MAX,
    QUANTILE,
    GINI
  }

  /** Declares the same of other values. */
  Measure of(Values values) {
    return switch (kind) {
      case COUNT -> values.count();
      case SUM -> values.sum();
      case MIN -> values.min();
      case MAX -> values.max();
      case QUANTILE -> values.quantile(share);
      case GINI -> values.gini();
    };
  }

  @Override
  public double in(Census census) {
    return ((CensusValues) census).statistic(slot);
  }
}
