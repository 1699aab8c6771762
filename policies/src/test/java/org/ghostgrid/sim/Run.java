package org.ghostgrid.sim;

import java.util.List;
import java.util.Map;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.oracle.History;

/**
 * All that a run on a {@link Cluster} gave.
 *
 * @param agents the final state, by species and then by id
 * @param layers the final cells by layer's name, row after row from the lowest y
 */
public record Run(
    Outcome outcome,
    List<StepReport> reports,
    Map<Long, List<String>> tables,
    List<AgentRow> agents,
    Map<String, List<Double>> layers,
    Map<String, List<LinkRow>> links,
    Traffic traffic) {
  /** The part that can be compared with the interpreter's. */
  public History history() {
    return new History(
        reports.stream().map(this::line).toList(),
        agents,
        layers,
        links,
        new History.Dropped(
            outcome.counters().get(Counter.DROPPED_REQUESTS),
            outcome.counters().get(Counter.DROPPED_MESSAGES),
            outcome.counters().get(Counter.DROPPED_LINKS)),
        outcome.counters().get(Counter.UNDELIVERED_MESSAGES));
  }

  private History.Line line(StepReport report) {
    return new History.Line(
        report.step(),
        report.counts(),
        report.observations(),
        tables.getOrDefault(report.step(), List.of()));
  }
}
