package org.ghostgrid.core.checkpoint;

import java.util.List;
import org.ghostgrid.core.plan.Totals;
import org.ghostgrid.core.report.Outcome;

/**
 * What a run knows after a step, beyond its agents, layers, links and mail.
 *
 * @param counts the census, by species
 * @param sums the census, by slot; tallies cannot be worked out again from the agents
 * @param lineage what the ids of the newborn derive from
 */
public record Books(
    long step,
    List<Long> counts,
    List<Double> sums,
    long lineage,
    long agentSteps,
    long steppingNs,
    Outcome.Counters counters) {
  public Totals census() {
    return new Totals(
        step,
        counts.stream().mapToLong(Long::longValue).toArray(),
        sums.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
