package org.ghostgrid.sim;

import java.util.List;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.oracle.History;

/**
 * All that a run on a {@link Cluster} gave.
 *
 * @param agents the final state, by species and then by id
 */
public record Run(
    Outcome outcome, List<StepReport> reports, List<AgentRow> agents, Traffic traffic) {
  /** The part that can be compared with the interpreter's. */
  public History history() {
    return new History(
        reports.stream()
            .map(report -> new History.Line(report.step(), report.counts(), report.observations()))
            .toList(),
        agents);
  }
}
