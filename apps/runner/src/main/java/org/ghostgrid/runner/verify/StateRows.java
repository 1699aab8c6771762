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
import org.ghostgrid.core.report.LayerRow;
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
  public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<LayerRow> rows) {
    RecordFormat format = new RecordFormat(layer.stateType());
    while (rows.hasNext()) {
      LayerRow cells = rows.next();
      for (int column = 0; column < layer.grid().columns().cells(); column++) {
        String name =
            "the cell of " + layer.name() + " in column " + column + " and row " + cells.number();
        Record state = cells.state(column);
        sink.accept(
            layer.isNumeric()
                ? List.of(name, "value", Numbers.print(LayerPlan.valueOf(state)))
                : row(List.of(name), format, state));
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
