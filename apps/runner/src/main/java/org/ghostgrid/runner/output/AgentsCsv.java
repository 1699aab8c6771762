package org.ghostgrid.runner.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.runner.input.AgentRowReader;
import org.jspecify.annotations.Nullable;

/** Writes agents so that {@link AgentsFile} reads them back to the bit. */
public final class AgentsCsv {

  private static final List<String> FIXED_COLUMNS = List.of("id", "species", "x", "y");

  private AgentsCsv() {}

  public static void write(Plan plan, Iterator<AgentRow> rows, Appendable out) throws IOException {
    List<String> header = new ArrayList<>(FIXED_COLUMNS);
    boolean deep = plan.space().isDeep();
    if (deep) {
      header.add("z");
    }
    header.addAll(AgentRowReader.componentNames(plan));
    TextQuoting.CSV.printRecord(out, header.toArray());
    List<RecordFormat> states =
        plan.species().stream().map(species -> new RecordFormat(species.codec().type())).toList();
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
      for (RecordFormat.Component component : states.get(row.species()).components()) {
        cells[header.indexOf(component.name())] = component.print(row.state());
      }
      TextQuoting.CSV.printRecord(out, cells);
    }
  }
}
