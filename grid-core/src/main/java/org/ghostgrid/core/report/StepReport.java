package org.ghostgrid.core.report;

import java.util.List;

/**
 * The whole run after one step; step 0 is the initial state.
 *
 * @param counts by species, in the plan's order
 * @param observations in the plan's order
 * @param peers by peer id
 */
public record StepReport(
    long step, List<Long> counts, List<Double> observations, List<PeerStats> peers) {
  public long agents() {
    return counts.stream().mapToLong(Long::longValue).sum();
  }
}
