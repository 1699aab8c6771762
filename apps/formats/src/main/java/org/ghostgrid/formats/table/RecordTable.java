package org.ghostgrid.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a table whole, with a record for each row. Columns that the record lacks are ignored. */
public final class RecordTable {
  private static final int MAX_ROWS = 10_000_000;

  private RecordTable() {}

  /** Throws {@link BadInput} at the first fault. */
  public static <R extends Record> List<R> read(
      UnpackedFile source, Class<R> type, Warnings warnings) throws IOException {
    RecordFormat format = new RecordFormat(type);
    List<String> names = format.components().stream().map(RecordFormat.Component::name).toList();
    TextFile file = TableReader.textOf(source);
    List<R> rows = new ArrayList<>();
    try (TableReader table = open(file, names)) {
      int[] columns = names.stream().mapToInt(name -> table.column(name, names)).toArray();
      for (int k = 0; k < columns.length; k++) {
        if (columns[k] < 0) {
          throw new BadInput(
              table.line(),
              "the header has no column named %s; it has %s, and the model reads %s"
                  .formatted(
                      names.get(k),
                      Wording.printable(String.join(", ", table.header())),
                      String.join(", ", names)));
        }
      }
      for (List<String> cells = table.next(); cells != null; cells = table.next()) {
        if (rows.size() == MAX_ROWS) {
          throw new BadInput(
              table.line(), "a table may have at most " + Wording.count(MAX_ROWS, "row"));
        }
        rows.add(type.cast(row(table, cells, format, columns)));
      }
      table.marks().judge();
    }
    if (rows.isEmpty()) {
      warnings.add(0, "has a header but no rows");
    }

    return Collections.unmodifiableList(rows);
  }

  /** At the line with all the names, or failing that with some, so as to say which is missing. */
  private static TableReader open(TextFile file, List<String> names) throws IOException {
    List<String> wanted = names.stream().map(Wording::lower).toList();
    String absent = "it has no header row that names the columns " + String.join(", ", names);
    try {
      return TableReader.open(file, wanted, absent);
    } catch (BadInput e) {
      return TableReader.open(file, cells -> !Collections.disjoint(cells, wanted), absent);
    }
  }

  private static Record row(
      TableReader table, List<String> cells, RecordFormat format, int[] columns) {
    try {
      table.checkLength(cells);
      @Nullable Object[] values = new Object[columns.length];
      for (int k = 0; k < values.length; k++) {
        values[k] = table.value(cells, columns[k], format.components().get(k).cell());
      }
      return format.make(values);
    } catch (BadInput e) {
      throw new BadInput(table.line(), e.getMessage());
    }
  }
}
