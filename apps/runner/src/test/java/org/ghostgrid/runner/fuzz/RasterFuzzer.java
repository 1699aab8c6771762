package org.ghostgrid.runner.fuzz;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Path;
import org.ghostgrid.formats.raster.RasterRows;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.Timeout;

/** Any bytes make the rows of a raster, or a clear refusal. */
class RasterFuzzer {
  /** A sparse file may rightly have far more cells than bytes. */
  private static final int MOST_CELLS = 1 << 22;

  @FuzzTest(maxDuration = "20s")
  @Timeout(10)
  void fuzz(byte[] data) throws IOException {
    Path file = Scratch.write("r.tif", data);
    try (RasterRows raster = RasterRows.open(UnpackedFile.of(file), 1, value -> {})) {
      double[] values = new double[raster.grid().across().cells()];
      int rows = Math.min(raster.grid().up().cells(), Math.min(1000, MOST_CELLS / values.length));
      for (int row = 0; row < rows; row++) {
        raster.read(row, values);
      }
      raster.finish();
    } catch (BadInput | IOException refusal) {
      Scratch.requireClear(refusal.getMessage());
    }
  }
}
