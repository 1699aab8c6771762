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
import org.jspecify.annotations.Nullable;

/**
 * A raster file, and the ways between the world's system and its own.
 *
 * @param band from 1
 * @param extent in the world's system; null if it is too large to have one there
 */
public record RasterInput(
    UnpackedFile file,
    int band,
    RasterRows.Grid grid,
    Conversion toWorld,
    Conversion fromWorld,
    @Nullable Rect extent) {
  public Path path() {
    return file.path();
  }

  public RasterInput withBand(int other) {
    return new RasterInput(file, other, grid, toWorld, fromWorld, extent);
  }

  void read(RasterSampler sampler, DoubleConsumer check, RasterSampler.Sink sink)
      throws IOException {
    try (RasterRows rows = RasterRows.open(file, band, check)) {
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
