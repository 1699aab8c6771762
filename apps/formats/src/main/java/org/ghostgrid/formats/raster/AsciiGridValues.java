package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.io.Reader;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads an ESRI ASCII grid value by value, and finds the line to blame for a wrong count. */
final class AsciiGridValues implements RasterRows {

  private final GridTokens in;
  private final AsciiGridHeader header;
  private final Reader text;
  private final Grid grid;
  private final CellValues cells;
  private final DecimalMarks marks = new DecimalMarks();
  private long values;
  private long lines;
  private long line;
  private long onLine;
  private boolean sawWholeRow;
  private @Nullable BadInput firstOddLine;

  /** Reads the header. */
  AsciiGridValues(Reader text, UnpackedFile file, DoubleConsumer check) throws IOException {
    this.text = text;

    in = new GridTokens(text);
    header = AsciiGridHeader.read(in, marks);
    Crs beside = AuxiliaryFile.beside(file).crs();
    grid = new Grid(header.across(), header.up(), beside == null ? Crs.beside(file) : beside, 1);
    cells =
        new CellValues(
            file,
            1,
            name ->
                Optional.of(GridCells.print(header.noData()))
                    .filter(unused -> name.equals("NoDataValue")),
            false,
            check);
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
  }

  private double value(String word) {
    marks.atLine(in.line());
    try {
      return cells.of(GridCells.parse(word, marks));
    } catch (BadInput e) {
      throw new BadInput(in.line(), e.getMessage());
    }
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
