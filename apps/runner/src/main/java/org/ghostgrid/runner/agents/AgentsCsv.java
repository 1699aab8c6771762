package org.ghostgrid.runner.agents;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.runner.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes agents so that {@link AgentsFile} reads them back to the bit. */
public final class AgentsCsv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final List<String> FIXED_COLUMNS = List.of("id", "species", "x", "y");

  private AgentsCsv() {}

  public static void write(Plan plan, Iterator<AgentRow> rows, Appendable out) throws IOException {
    List<String> header = new ArrayList<>(FIXED_COLUMNS);
    boolean deep = plan.space().isDeep();
    if (deep) {
      header.add("z");
    }
    header.addAll(componentNames(plan));
    FORMAT.printRecord(out, header.toArray());
    List<RecordCell> states =
        plan.species().stream().map(species -> new RecordCell(species.codec().type())).toList();
    while (rows.hasNext()) {
      AgentRow row = rows.next();
      @Nullable Object[] cells = new Object[header.size()];
      cells[0] = row.id();
      cells[1] = plan.species().get(row.species()).name();
      cells[2] = Numbers.print(row.x());
      cells[3] = Numbers.print(row.y());
      if (deep) {
        cells[4] = Numbers.print(row.z());
      }
      for (RecordCell.Component component : states.get(row.species()).components()) {
        Object value = component.of(row.state());
        cells[header.indexOf(component.name())] =
            value == null ? null : component.cell().printAlone(value);
      }
      FORMAT.printRecord(out, cells);
    }
  }

  /** Species share the column of a name that they have in common. */
  /** One line of cells, each kept as text in the way that this file keeps it. */
  public static String row(String... cells) {
    return FORMAT.format(
        Stream.of(cells).map(cell -> Quoting.isPlain(cell) ? cell : Quoting.quote(cell)).toArray());
  }

  static List<String> componentNames(Plan plan) {
    return plan.species().stream()
        .flatMap(species -> Arrays.stream(species.codec().type().getRecordComponents()))
        .map(RecordComponent::getName)
        .distinct()
        .toList();
  }
}
