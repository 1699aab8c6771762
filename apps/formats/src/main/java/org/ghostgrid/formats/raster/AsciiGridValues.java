package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.io.Reader;
import java.util.function.DoubleConsumer;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads an ESRI ASCII grid value by value, and finds the line to blame for a wrong count. */
final class AsciiGridValues implements RasterRows {
  private static final double USUAL_NO_DATA = -9999;

  private final GridTokens in;
  private final AsciiGridHeader header;
  private final Reader text;
  private final Grid grid;
  private final DoubleConsumer check;
  private final Warnings warnings;
  private final DecimalMarks marks = new DecimalMarks();
  private long values;
  private long lines;
  private long line;
  private long onLine;
  private boolean sawWholeRow;
  private @Nullable BadInput firstOddLine;
  private long lineOfUndeclaredNoData;

  /** Reads the header. */
  AsciiGridValues(Reader text, @Nullable Crs crs, DoubleConsumer check, Warnings warnings)
      throws IOException {
    this.text = text;
    this.check = check;
    this.warnings = warnings;
    in = new GridTokens(text);
    header = AsciiGridHeader.read(in, marks);
    grid = new Grid(header.across(), header.up(), crs);
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public void read(int fromTop, double[] row) throws IOException {
    while (values < (fromTop + 1L) * row.length) {
      for (int column = 0; column < row.length; column++) {
        row[column] = next();
      }
    }
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private double next() throws IOException {
    if (in.current().isEmpty()) {
      endLine();
      throw wrongCount();
    }
    double value = value(in.current());
    pass();
    return value;
  }

  /** Refuses values past the last row, and rows of uneven length that happen to add up. */
  @Override
  public void finish() throws IOException {
    while (!in.current().isEmpty()) {
      value(in.current());
      pass();
    }
    endLine();
    if (values != expected() || (firstOddLine != null && lines == header.up().cells())) {
      throw wrongCount();
    }
    marks.judge();
    if (lineOfUndeclaredNoData > 0) {
      warnings.add(
          lineOfUndeclaredNoData,
          "-9999 is read as a value; if it means no data, add NODATA_value -9999 to the header");
    }
  }

  private double value(String word) {
    marks.atLine(in.line());
    double value;
    try {
      value = GridCells.parse(word, marks);
      if (AsciiGridHeader.isNoData(value, header.noData())) {
        return Double.NaN;
      }
      check.accept(value);
    } catch (BadInput e) {
      throw new BadInput(in.line(), e.getMessage());
    }
    if (value == USUAL_NO_DATA && Double.isNaN(header.noData()) && lineOfUndeclaredNoData == 0) {
      lineOfUndeclaredNoData = in.line();
    }
    return value;
  }

  private void pass() throws IOException {
    if (in.line() != line) {
      endLine();
      line = in.line();
      lines++;
    }
    onLine++;
    values++;
    in.advance();
  }

  private void endLine() {
    if (onLine == header.across().cells()) {
      sawWholeRow = true;
    } else if (onLine > 0 && firstOddLine == null) {
      firstOddLine =
          new BadInput(
              line,
              "this row has "
                  + Wording.count(onLine, "value")
                  + ", but ncols is "
                  + header.across().cells());
    }
    onLine = 0;
  }

  /** The format lets a row run over several lines, and then no one line is at fault. */
  private BadInput wrongCount() {
    if (firstOddLine != null && (sawWholeRow || lines == header.up().cells())) {
      return firstOddLine;
    }
    return new BadInput(
        line,
        "the grid ends here with %s, but its header promises %s of %d"
            .formatted(
                Wording.count(values, "value"),
                Wording.count(header.up().cells(), "row"),
                header.across().cells()));
  }

  private long expected() {
    return (long) header.across().cells() * header.up().cells();
  }
}
