package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import org.ghostgrid.formats.text.Numbers;

/** Writes an ESRI ASCII grid that reads back to the bit. */
public final class AsciiGridWriter {
  /** Square cells may differ in their last bits, since a side is divided by their count. */
  private static final double SQUARE_WITHIN_CELLS = 1e-6;

  private AsciiGridWriter() {}

  /** The rows run from the top down. No value is set aside for missing data, since none is. */
  public static void write(RasterAxis across, RasterAxis up, Iterator<double[]> rows, Writer out)
      throws IOException {
    String width = Numbers.print(across.size());
    String height = Numbers.print(up.size());
    out.write("ncols " + across.cells() + "\n");
    out.write("nrows " + up.cells() + "\n");
    out.write("xllcorner " + Numbers.print(across.low()) + "\n");
    out.write("yllcorner " + Numbers.print(up.low()) + "\n");
    out.write(
        Math.abs(across.size() / up.size() - 1) * up.cells() < SQUARE_WITHIN_CELLS
            ? "cellsize " + width + "\n"
            : "dx " + width + "\ndy " + height + "\n");
    while (rows.hasNext()) {
      double[] values = rows.next();
      for (int column = 0; column < values.length; column++) {
        out.write(GridCells.print(values[column]));
        out.write(column + 1 < values.length ? ' ' : '\n');
      }
    }
  }
}
