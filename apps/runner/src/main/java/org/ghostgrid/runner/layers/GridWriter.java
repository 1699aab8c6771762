package org.ghostgrid.runner.layers;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.runner.text.Numbers;

/** Writes a layer so that {@link GridFile} reads it back to the bit. */
public final class GridWriter {
  private GridWriter() {}

  /** The rows run from the top down. No value is set aside for missing data, since none is. */
  public static void write(Grid grid, Iterator<double[]> rows, Writer out) throws IOException {
    String width = Numbers.print(grid.columns().size());
    String height = Numbers.print(grid.rows().size());
    out.write("ncols " + grid.columns().cells() + "\n");
    out.write("nrows " + grid.rows().cells() + "\n");
    out.write("xllcorner " + Numbers.print(grid.columns().axis().low()) + "\n");
    out.write("yllcorner " + Numbers.print(grid.rows().axis().low()) + "\n");
    out.write(
        width.equals(height)
            ? "cellsize " + width + "\n"
            : "dx " + width + "\ndy " + height + "\n");
    while (rows.hasNext()) {
      double[] values = rows.next();
      for (int column = 0; column < values.length; column++) {
        out.write(Cells.print(values[column]));
        out.write(column + 1 < values.length ? ' ' : '\n');
      }
    }
  }
}
