package org.ghostgrid.runner.output;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.formats.table.CsvRows;
import org.ghostgrid.formats.table.TableColumn;
import org.jspecify.annotations.Nullable;

/** One file, which only ever holds whole rows. */
final class GrowingCsv implements GrowingTable {
  private static final int BUFFER_CHARS = 1 << 20;

  private final RowFile file;
  private final StringBuilder text = new StringBuilder();

  /** Opens it without its rows of the steps after one. */
  GrowingCsv(Path path, List<TableColumn> columns, long lastKept) throws IOException {
    file = RowFile.cutTo(path, lastKept < 0 || !Files.exists(path) ? 0 : bytesUpTo(path, lastKept));
    if (file.isEmpty()) {
      CsvRows.writeHeader(columns, text);
    }
  }

  /** Each row is one line that starts with its step, which the header does not. */
  private static long bytesUpTo(Path path, long lastKept) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      long kept = 0;
      long read = 0;
      long step = 0;
      boolean inStep = true;
      for (int next = in.read(); next >= 0 && step <= lastKept; next = in.read()) {
        read++;
        inStep &= next >= '0' && next <= '9';
        step = inStep ? 10 * step + next - '0' : step;
        if (next == '\n') {
          kept = read;
          step = 0;
          inStep = true;
        }
      }
      return kept;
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
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
