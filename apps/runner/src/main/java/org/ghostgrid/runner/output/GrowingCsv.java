package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.formats.table.CsvRows;
import org.ghostgrid.formats.table.TableColumn;
import org.ghostgrid.runner.checkpoint.WrittenFiles;
import org.jspecify.annotations.Nullable;

/** One file, which only ever holds whole rows. */
final class GrowingCsv implements GrowingTable {
  private static final int BUFFER_CHARS = 1 << 20;

  private final String name;
  private final WrittenFiles written;
  private final RowFile file;
  private final StringBuilder text = new StringBuilder();

  /** Opens it with as much as is on the list. */
  GrowingCsv(Path folder, String name, List<TableColumn> columns, WrittenFiles written)
      throws IOException {
    this.name = name;
    this.written = written;
    file = RowFile.cutTo(folder.resolve(name), written.bytesOf(name));
    if (file.isEmpty()) {
      CsvRows.writeHeader(columns, text);
    }
  }

  @Override
  public void add(long step, @Nullable Object[] row) throws IOException {
    CsvRows.write(row, text);
    if (text.length() > BUFFER_CHARS) {
      endStep();
    }
  }

  @Override
  public void endStep() throws IOException {
    if (!text.isEmpty()) {
      file.append(text.toString());
      text.setLength(0);
    }
  }

  @Override
  public void sync() throws IOException {
    file.sync();
    written.put(name, file.checksum());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
