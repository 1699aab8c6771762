package org.ghostgrid.core.plan;

import org.ghostgrid.model.Census;
import org.ghostgrid.model.Measure;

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

  @Override
  public double in(Census census) {
    return ((CensusValues) census).statistic(slot);
  }
}
