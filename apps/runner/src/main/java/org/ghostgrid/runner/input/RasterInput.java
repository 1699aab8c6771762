package org.ghostgrid.runner.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.raster.RasterRows;
import org.ghostgrid.formats.raster.RasterSampler;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * A raster file, and the way from the world's system to its own.
 *
 * @param extent in the world's system; null if it is too large to have one there
 */
public record RasterInput(
    Path path, RasterRows.Grid grid, Conversion fromWorld, @Nullable Rect extent) {
  RasterSampler sampler(double[] xs, double[] ys) {
    return new RasterSampler(grid, fromWorld, xs, ys);
  }

  /** What its header gives cause to warn of has been said by now. */
  void read(RasterSampler sampler, DoubleConsumer check, RasterSampler.Sink sink, Warnings warnings)
      throws IOException {
    Warnings ofValues =
        (line, message) -> {
          if (line > 0) {
            warnings.add(line, message);
          }
        };
    try (RasterRows rows = RasterRows.open(UnpackedFile.of(path), check, ofValues)) {
      if (!rows.grid().extent().equals(grid.extent())) {
        throw new BadInput("it changed while it was read");
      }
      sampler.sample(rows, sink);
    }
  }

  /** For a message, which goes on after it. */
  public String describe() {
    return extent == null ? "the grid spans much of the earth" : "the grid spans " + extent;
  }
}
