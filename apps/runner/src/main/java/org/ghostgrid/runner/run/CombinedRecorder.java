package org.ghostgrid.runner.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.ZoneCensus;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.LayerRow;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.runner.output.ResultWriter;

/** Gives the results to the folder and to the watcher. What both want is read only once. */
record CombinedRecorder(ResultWriter results, ViewSession view, RunListener listener)
    implements Recorder {
  @Override
  public void step(StepReport report) {
    results.step(report);
    view.step(report);
    listener.step(report);
  }

  @Override
  public void events(long step, EventsPlan<?> table, Iterator<EventRow> rows) {
    results.events(step, table, rows);
  }

  @Override
  public void histogram(long step, HistogramPlan histogram, long[] counts) {
    results.histogram(step, histogram, counts);
  }

  @Override
  public void zones(long step, ZoneCensus zones, List<ZoneCensus.Row> rows) {
    results.zones(step, zones, rows);
  }

  @Override
  public void followed(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows) {
    results.followed(step, species, rows);
  }

  @Override
  public void agents(long step, boolean last, Iterator<AgentRow> rows) {
    offer(rows, last && listener.wantsFinalAgents(), (to, copy) -> to.agents(step, last, copy));
  }

  @Override
  public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<LayerRow> rows) {
    offer(
        rows, last && listener.wantsFinalLayers(), (to, copy) -> to.layer(step, last, layer, copy));
  }

  @Override
  public void links(long step, boolean last, NetworkPlan<?, ?> network, Iterator<LinkRow> rows) {
    results.links(step, last, network, rows);
  }

  private <T> void offer(Iterator<T> rows, boolean toBoth, BiConsumer<Recorder, Iterator<T>> give) {
    if (toBoth) {
      List<T> kept = new ArrayList<>();
      rows.forEachRemaining(kept::add);
      give.accept(results, kept.iterator());
      give.accept(listener, kept.iterator());
    } else {
      give.accept(results, rows);
    }
  }
}
