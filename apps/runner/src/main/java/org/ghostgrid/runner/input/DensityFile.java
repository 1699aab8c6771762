package org.ghostgrid.runner.input;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.DensityPlacing;
import org.ghostgrid.formats.raster.AsciiGridHeader;
import org.ghostgrid.formats.raster.AsciiGridValues;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;

/** Reads a {@code population.SPECIES.density}: an ESRI ASCII grid of weights, with no data as 0. */
public final class DensityFile {
  private static final int MAX_CELLS = 1 << 26;

  /** All of them together then stay finite. */
  private static final double MAX_WEIGHT = 1e100;

  private DensityFile() {}

  /** Throws {@link BadInput} at the first fault. */
  public static DensityPlacing.Raster read(Path path, Warnings warnings) throws IOException {
    try (Reader in = TextFile.of(path).open()) {
      AsciiGridValues body = new AsciiGridValues(in, null);
      AsciiGridHeader.Side across = body.header().across();
      AsciiGridHeader.Side up = body.header().up();
      if ((long) across.cells() * up.cells() > MAX_CELLS) {
        throw new BadInput(0, "a density may have at most " + Wording.count(MAX_CELLS, "cell"));
      }
      double[] weights = new double[across.cells() * up.cells()];
      for (int row = up.cells() - 1; row >= 0; row--) {
        for (int column = 0; column < across.cells(); column++) {
          weights[row * across.cells() + column] = weight(body);
        }
      }
      body.finish(warnings);
      Rect extent = new Rect(across.low(), up.low(), across.high(), up.high());
      return new DensityPlacing.Raster(extent, across.cells(), up.cells(), weights);
    }
  }

  private static double weight(AsciiGridValues body) throws IOException {
    double value = body.next();
    if (value < 0 || value > MAX_WEIGHT) {
      throw new BadInput(
          body.line(),
          "a weight must be from 0 to 1e100, not %s; if that means no data, add it to the header as NODATA_value"
              .formatted(Numbers.print(value)));
    }
    return Double.isNaN(value) ? 0 : value;
  }
}
