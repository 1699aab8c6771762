package org.ghostgrid.runner.input;

import java.io.IOException;
import java.util.stream.IntStream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.DensityPlacing;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.raster.RasterAxis;
import org.ghostgrid.formats.raster.RasterSampler;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Reads a {@code population.SPECIES.density}: a raster of weights, with no data as 0. */
public final class DensityFile {
  private static final int MAX_CELLS = 1 << 27;
  private static final int BYTES_PER_CELL = 32;

  private static final int LATTICE = 64;

  /** All of them together then stay finite. */
  private static final double MAX_WEIGHT = 1e100;

  private DensityFile() {}

  /**
   * The cells that may lie in the world, in the raster's own system. Throws {@link BadInput} at a
   * fault.
   */
  public static DensityPlacing.Raster read(RasterInput raster, Rect world) throws IOException {
    Rect extent = raster.extent();
    Rect box = extent == null ? world : extent.intersection(world);
    if (box.isEmpty()) {
      return new DensityPlacing.Raster(world, 1, 1, new double[1]);
    }
    box =
        raster.fromWorld().isNone()
            ? box
            : box.equals(extent) ? Rect.of(raster.grid().extent()) : inRaster(raster, box);
    RasterAxis across = part(raster.grid().across(), box.x0(), box.x1());
    RasterAxis up = part(raster.grid().up(), box.y0(), box.y1());
    long count = (long) across.cells() * up.cells();
    if (count > Math.min(MAX_CELLS, Runtime.getRuntime().maxMemory() / BYTES_PER_CELL)) {
      throw new BadInput(
          Wording.format(
              "it has %,d cells in the world; a density may have at most %,d, with %d bytes of heap"
                  + " for each",
              count, MAX_CELLS, BYTES_PER_CELL));
    }
    double[] weights = new double[(int) count];
    raster.read(
        new RasterSampler(raster.grid(), Conversion.NONE, centres(across), centres(up)),
        value -> check(value, raster.file().settings()),
        (row, values) -> {
          for (int column = 0; column < values.length; column++) {
            weights[row * values.length + column] =
                Double.isNaN(values[column]) ? 0 : values[column];
          }
        });
    return new DensityPlacing.Raster(
        new Rect(across.low(), up.low(), across.high(), up.high()),
        across.cells(),
        up.cells(),
        weights);
  }

  /**
   * Around where a box of the world lies in the raster's system, with room for what bends between
   * the points that are tried.
   */
  private static Rect inRaster(RasterInput raster, Rect box) {
    Envelope around = new Envelope();
    for (int k = 0; k < (LATTICE + 1) * (LATTICE + 1); k++) {
      int row = k / (LATTICE + 1);
      Coordinate at =
          raster
              .fromWorld()
              .apply(
                  new Coordinate(
                      box.x0() + box.width() * (k % (LATTICE + 1)) / LATTICE,
                      box.y0() + box.height() * row / LATTICE));
      if (!Double.isFinite(at.x + at.y)) {
        return Rect.of(raster.grid().extent());
      }
      around.expandToInclude(at);
    }
    return Rect.of(around).grown(around.maxExtent() / LATTICE);
  }

  /** The cells that meet an interval. */
  private static RasterAxis part(RasterAxis axis, double from, double to) {
    int first = (int) Math.max(0, Math.min(axis.cells() - 1, axis.cellOf(from)));
    int last = (int) Math.max(first, Math.min(axis.cells() - 1, axis.cellOf(to)));
    return new RasterAxis(axis.low() + first * axis.size(), last - first + 1, axis.size());
  }

  private static double[] centres(RasterAxis axis) {
    return IntStream.range(0, axis.cells()).mapToDouble(axis::centre).toArray();
  }

  private static void check(double value, FileSettings settings) {
    if (value < 0 || value > MAX_WEIGHT) {
      throw new BadInput(
          "a weight must be from 0 to 1e100, not %s; if that means no data, %s"
              .formatted(
                  Numbers.print(value), settings.advice(Setting.NODATA, Numbers.print(value))));
    }
  }
}
