package org.ghostgrid.formats.raster;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.function.DoubleConsumer;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** One reading of a raster, from its top row down. */
public interface RasterRows extends Closeable {
  /** Where a raster is. Its system is null if it states none. */
  record Grid(RasterAxis across, RasterAxis up, @Nullable Crs crs, int bands) {
    public Envelope extent() {
      return new Envelope(across.low(), across.high(), up.low(), up.high());
    }
  }

  /**
   * Tells the format from the content. Throws {@link BadInput} at a fault, as the methods do.
   *
   * @param band from 1
   * @param check is shown values, and refuses one by throwing that
   */
  static RasterRows open(UnpackedFile file, int band, DoubleConsumer check) throws IOException {
    if (isTiff(file)) {
      return GeoTiff.open(file, band, check);
    }
    Reader text = TextFile.of(file).open();
    try {
      return new AsciiGridValues(text, file, check);
    } catch (IOException | BadInput e) {
      text.close();
      throw e;
    }
  }

  static boolean isTiff(UnpackedFile file) throws IOException {
    return file.head(4).matches("49492[ab]00|4d4d002[ab]");
  }

  Grid grid();

  /** Reads a row that is further down than any before, with NaN for no data. */
  void read(int fromTop, double[] values) throws IOException;

  /** Looks for faults in what is left. */
  void finish() throws IOException;
}
