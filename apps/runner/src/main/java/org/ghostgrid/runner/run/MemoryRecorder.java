package org.ghostgrid.runner.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.LayerRow;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.runner.output.OutputTables;

/**
 * Keeps a run's series, and perhaps its final agents and layers, in memory. Read it once the run is
 * over.
 */
public final class MemoryRecorder implements RunListener {
  private final List<String> columns;
  private final boolean keepAgents;
  private final boolean keepLayers;
  private final Map<String, List<LayerRow>> layers = new HashMap<>();
  private final List<double[]> rows = new ArrayList<>();
  private final List<AgentRow> agents = new ArrayList<>();

  public MemoryRecorder(Plan plan, boolean keepAgents, boolean keepLayers) {
    this.keepLayers = keepLayers;
    this.columns = List.copyOf(OutputTables.seriesColumns(plan));
    this.keepAgents = keepAgents;
  }

  @Override
  public boolean wantsFinalAgents() {
    return keepAgents;
  }

  @Override
  public void step(StepReport report) {
    List<Number> row = new ArrayList<>();
    row.add(report.step());
    row.addAll(report.counts());
    row.addAll(report.observations());
    rows.add(row.stream().mapToDouble(Number::doubleValue).toArray());
  }

  @Override
  public void agents(long step, boolean last, Iterator<AgentRow> offered) {
    if (last && keepAgents) {
      offered.forEachRemaining(agents::add);
    }
  }

  @Override
  public boolean wantsFinalLayers() {
    return keepLayers;
  }

  @Override
  public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<LayerRow> offered) {
    if (last && keepLayers) {
      List<LayerRow> kept = new ArrayList<>();
      offered.forEachRemaining(kept::add);
      Collections.reverse(kept);
      layers.put(layer.name(), kept);
    }
  }

  /** From the lowest y. */
  public List<LayerRow> layer(String name) {
    return layers.getOrDefault(name, List.of());
  }

  public List<String> columns() {
    return columns;
  }

  public double[] series(int column) {
    return rows.stream().mapToDouble(row -> row[column]).toArray();
  }

  public List<AgentRow> agents() {
    return agents;
  }
}
