package org.ghostgrid.core.checkpoint;

import java.util.List;
import org.ghostgrid.core.plan.CensusValues;
import org.ghostgrid.core.report.Counters;

/**
 * What a run knows after a step, beyond its agents, layers, links and messages.
 *
 * @param counts the census, by species
 * @param sums the census, by slot; tallies cannot be worked out again from the agents
 * @param lineage what the ids of the newborn derive from
 */
public record RunTotals(
    long step,
    List<Long> counts,
    List<Double> sums,
    long lineage,
    long agentSteps,
    long steppingNs,
    Counters counters) {
  public CensusValues census() {
    return new CensusValues(
        step,
        counts.stream().mapToLong(Long::longValue).toArray(),
        sums.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
