package org.ghostgrid.runner.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** One of an output folder's tables, which may have been through a spreadsheet, a row at a time. */
final class StoredTable implements AutoCloseable {
  private static final int MAX_COLUMNS = 10_000;

  private final Path file;
  private final TableReader in;
  private final List<String> header;
  private List<String> row = List.of();

  /** Opens it at the line that names a column. */
  StoredTable(Path file, String column) {
    this.file = file;
    in =
        ReportWriter.reading(
            file,
            () ->
                TableReader.open(
                    TextFile.of(file),
                    List.of(column),
                    "it has no header with the column " + column));
    header = new ArrayList<>(in.header());
    while (header.get(header.size() - 1).isEmpty()) {
      header.remove(header.size() - 1);
    }
    if (header.size() > MAX_COLUMNS) {
      close();
      throw refusal("it has more than the limit of " + MAX_COLUMNS + " columns");
    }
  }

  List<String> header() {
    return header;
  }

  int column(String name) {
    int index = header.stream().map(Wording::lower).toList().indexOf(Wording.lower(name));
    if (index < 0) {
      throw refusal("it has no column " + name);
    }
    return index;
  }

  /** Moves to the next row. A last one that is cut short, as by a crash, is left out. */
  boolean next() {
    return ReportWriter.reading(file, this::advance);
  }

  private boolean advance() {
    List<String> cells = in.next();
    if (cells != null) {
      row = cells;
      if (row.size() == header.size()
          || (row.size() > header.size()
              && row.stream().skip(header.size()).allMatch(String::isEmpty))) {
        return true;
      }
      long line = in.line();
      if (row.size() > header.size() || in.next() != null) {
        throw new BadInput(
            line,
            "it has " + Wording.count(row.size(), "cell") + ", and the header " + header.size());
      }
    }
    in.marks().judge();
    return false;
  }

  String text(int column) {
    return row.get(column);
  }

  /** NaN for an empty cell. */
  double number(int column) {
    return number(column, false);
  }

  private double number(int column, boolean whole) {
    String text = row.get(column);
    if (text.isEmpty() || text.equalsIgnoreCase("NaN") || text.endsWith("Infinity")) {
      return Double.NaN;
    }
    try {
      return whole && Numbers.digits(text) < 0
          ? Numbers.finite(in.marks().whole(text))
          : in.marks().finite(text);
    } catch (BadInput e) {
      throw refusal(Wording.printable(header.get(column)) + ": " + e.getMessage());
    }
  }

  /** A step or a count. */
  long whole(int column) {
    double value = number(column, true);
    if (!(value >= 0 && value == Math.rint(value))) {
      throw refusal(
          Wording.printable(header.get(column))
              + ": "
              + Wording.quote(text(column))
              + " is not a whole number from 0 up");
    }
    return (long) value;
  }

  RunFailure refusal(String why) {
    return ReportWriter.refusal(new Location(file.toString(), in.line()), why);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(in);
  }
}
