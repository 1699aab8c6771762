package org.ghostgrid.core.checkpoint;

import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.plan.CensusValues;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.Counters;

/**
 * What a run knows after a step, beyond its agents, layers, links and messages.
 *
 * @param counts the census, by species
 * @param sums the census, by slot, and then its statistics; tallies cannot be worked out again from
 *     the agents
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
  public CensusValues census(Plan plan, List<Record> globals) {
    double[] all = sums.stream().mapToDouble(Double::doubleValue).toArray();
    return new CensusValues(
        step,
        counts.stream().mapToLong(Long::longValue).toArray(),
        Arrays.copyOf(all, plan.sums().size()),
        Arrays.copyOfRange(all, plan.sums().size(), all.length),
        globals);
  }
}
