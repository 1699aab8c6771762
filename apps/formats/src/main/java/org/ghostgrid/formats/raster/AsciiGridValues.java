package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.io.Reader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads an ESRI ASCII grid value by value, and finds the line to blame for a wrong count. */
public final class AsciiGridValues {
  private static final double USUAL_NO_DATA = -9999;

  private final GridTokens in;
  private final AsciiGridHeader header;
  private final @Nullable String wholeLayer;
  private final DecimalMarks marks = new DecimalMarks();
  private long values;
  private long lines;
  private long line;
  private long onLine;
  private boolean sawWholeRow;
  private @Nullable BadInput firstOddLine;
  private long lineOfUndeclaredNoData;

  /** Reads the header. If the values must be whole, the name of their layer is given. */
  public AsciiGridValues(Reader text, @Nullable String wholeLayer) throws IOException {
    this.wholeLayer = wholeLayer;
    in = new GridTokens(text);
    header = AsciiGridHeader.read(in, marks);
  }

  public AsciiGridHeader header() {
    return header;
  }

  /** That of the last value read. */
  public long line() {
    return line;
  }

  /** NaN for no data. */
  public double next() throws IOException {
    if (in.current().isEmpty()) {
      endLine();
      throw wrongCount();
    }
    double value = value(in.current());
    pass();
    return value;
  }

  /** Refuses values past the last row, and rows of uneven length that happen to add up. */
  public void finish(Warnings warnings) throws IOException {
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

  private double value(String text) {
    marks.atLine(in.line());
    double value;
    try {
      value = GridCells.parse(text, marks);
    } catch (BadInput e) {
      throw new BadInput(in.line(), e.getMessage());
    }
    if (header.isNoData(value)) {
      return Double.NaN;
    }
    if (wholeLayer != null && value != (int) value) {
      throw new BadInput(
          in.line(),
          "the layer "
              + wholeLayer
              + " holds whole numbers within 2,147,483,647 of 0, not "
              + Wording.quote(text));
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
