package org.ghostgrid.runner.layers;

import java.io.IOException;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.DecimalMarks;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads the values of a grid in order, and finds the line to blame for a wrong count. */
final class Body {
  private static final double USUAL_NO_DATA = -9999;

  private final Tokens in;
  private final Header header;
  private final LayerPlan<?> layer;
  private final DecimalMarks marks;
  private long values;
  private long lines;
  private long line;
  private long onLine;
  private boolean sawWholeRow;
  private @Nullable BadLine firstOddLine;
  private long lineOfUndeclaredNoData;

  Body(Tokens in, Header header, LayerPlan<?> layer, DecimalMarks marks) {
    this.in = in;
    this.header = header;
    this.layer = layer;
    this.marks = marks;
  }

  /** NaN for no data. */
  double next() throws IOException {
    if (in.current().isEmpty()) {
      endLine();
      throw wrongCount();
    }
    double value = value(in.current());
    pass();
    return value;
  }

  /** Refuses values past the last row, and rows of uneven length that happen to add up. */
  void finish() throws IOException {
    while (!in.current().isEmpty()) {
      value(in.current());
      pass();
    }
    endLine();
    if (values != expected() || (firstOddLine != null && lines == header.up().cells())) {
      throw wrongCount();
    }
  }

  /** Where -9999 first stands in a grid that declares no value for missing data; else 0. */
  long lineOfUndeclaredNoData() {
    return lineOfUndeclaredNoData;
  }

  private double value(String text) {
    marks.atLine(in.line());
    double value;
    try {
      value = Cells.parse(text, marks);
    } catch (BadValue e) {
      throw new BadLine(in.line(), e.getMessage());
    }
    if (header.isNoData(value)) {
      return Double.NaN;
    }
    if (layer.isWhole() && value != (int) value) {
      throw new BadLine(
          in.line(),
          "the layer "
              + layer.name()
              + " holds whole numbers within 2,147,483,647 of 0, not "
              + Words.quote(text));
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
          new BadLine(
              line,
              "this row has "
                  + Words.count(onLine, "value")
                  + ", but ncols is "
                  + header.across().cells());
    }
    onLine = 0;
  }

  /** The format lets a row run over several lines, and then no one line is at fault. */
  private BadLine wrongCount() {
    if (firstOddLine != null && (sawWholeRow || lines == header.up().cells())) {
      return firstOddLine;
    }
    return new BadLine(
        line,
        "the grid ends here with %s, but its header promises %s of %d"
            .formatted(
                Words.count(values, "value"),
                Words.count(header.up().cells(), "row"),
                header.across().cells()));
  }

  private long expected() {
    return (long) header.across().cells() * header.up().cells();
  }
}
