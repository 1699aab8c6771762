package org.ghostgrid.runner.verify;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.text.Numbers;

/**
 * Shows agents, cells and links as rows of text: what each is, then each component's name and
 * value.
 */
record StateRows(Plan plan, Consumer<List<String>> sink) implements Recorder {
  static List<String> row(List<String> start, RecordFormat format, Record value) {
    List<String> row = new ArrayList<>(start);
    for (RecordFormat.Component component : format.components()) {
      row.addAll(
          List.of(component.name(), Objects.requireNonNullElse(component.print(value), "null")));
    }
    return row;
  }

  @Override
  public void step(StepReport report) {}

  @Override
  public void agents(long step, boolean last, Iterator<AgentRow> rows) {
    List<RecordFormat> formats =
        plan.species().stream().map(one -> new RecordFormat(one.codec().type())).toList();
    while (rows.hasNext()) {
      AgentRow agent = rows.next();
      String name = plan.species().get(agent.species()).name() + " " + agent.id();
      List<String> row = row(List.of(name), formats.get(agent.species()), agent.state());
      row.addAll(
          List.of(
              "x",
              Numbers.print(agent.x()),
              "y",
              Numbers.print(agent.y()),
              "z",
              Numbers.print(agent.z())));
      sink.accept(row);
    }
  }

  @Override
  public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<double[]> rows) {
    for (int row = layer.grid().rows().cells() - 1; rows.hasNext(); row--) {
      double[] values = rows.next();
      for (int column = 0; column < values.length; column++) {
        String name = "the cell of " + layer.name() + " in column " + column + " and row " + row;
        sink.accept(List.of(name, "value", Numbers.print(values[column])));
      }
    }
  }

  @Override
  public void links(long step, boolean last, NetworkPlan<?, ?> network, Iterator<LinkRow> rows) {
    rows.forEachRemaining(
        link ->
            sink.accept(
                List.of(
                    "a link of "
                        + network.name()
                        + " from "
                        + network.from().name()
                        + " "
                        + link.from(),
                    "to",
                    Long.toString(link.to()),
                    "weight",
                    Numbers.print(link.weight()))));
  }
}
