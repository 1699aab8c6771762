package org.ghostgrid.formats.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the rows of a table as CSV that reads back to the bit. */
public final class CsvRows {
  private CsvRows() {}

  public static void writeHeader(List<TableColumn> columns, Appendable out) throws IOException {
    TextQuoting.CSV.printRecord(out, columns.stream().map(TableColumn::name).toArray());
  }

  public static void write(@Nullable Object[] row, Appendable out) throws IOException {
    for (int k = 0; k < row.length; k++) {
      Object value = row[k];
      String text = value == null ? null : TableColumn.text(value);
      if (value instanceof Number) {
        out.append(k == 0 ? "" : ",").append(text);
      } else {
        boolean free = value instanceof String || value instanceof Character;
        boolean risky = free && text != null && !TextQuoting.isPlain(text);
        TextQuoting.CSV.print(risky ? TextQuoting.quote(String.valueOf(text)) : text, out, k == 0);
      }
    }
    out.append('\n');
  }
}
