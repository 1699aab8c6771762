package org.ghostgrid.runner.input;

import java.io.IOException;
import java.util.stream.IntStream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.DensityPlacing;
import org.ghostgrid.formats.raster.RasterAxis;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.geom.Coordinate;

/** Reads a {@code population.SPECIES.density}: a raster of weights, with no data as 0. */
public final class DensityFile {
  private static final int MAX_CELLS = 1 << 27;
  private static final int BYTES_PER_CELL = 32;

  /** A converted raster is cut up to four times finer, while that stays under so many cells. */
  private static final double FINE_CELLS = 1 << 18;

  /** All of them together then stay finite. */
  private static final double MAX_WEIGHT = 1e100;

  private DensityFile() {}

  /** Its part in the world, upright in the world's system. Throws {@link BadInput} at a fault. */
  public static DensityPlacing.Raster read(RasterInput raster, Rect world, Warnings warnings)
      throws IOException {
    Rect extent = raster.extent();
    Rect box = extent == null ? world : extent.intersection(world);
    if (box.isEmpty()) {
      return new DensityPlacing.Raster(world, 1, 1, new double[1]);
    }
    boolean upright = raster.fromWorld().isNone();
    double x = (box.x0() + box.x1()) / 2;
    double cells = cellsPerArea(raster, x, (box.y0() + box.y1()) / 2, box) * box.area();
    double side = Math.sqrt(box.area() / Math.max(cells, Math.min(16 * cells, FINE_CELLS)));
    RasterAxis across =
        upright ? part(raster.grid().across(), box.x0(), box.x1()) : cut(box.x0(), box.x1(), side);
    RasterAxis up =
        upright ? part(raster.grid().up(), box.y0(), box.y1()) : cut(box.y0(), box.y1(), side);
    long count = (long) across.cells() * up.cells();
    if (count > Math.min(MAX_CELLS, Runtime.getRuntime().maxMemory() / BYTES_PER_CELL)) {
      throw new BadInput(
          Wording.format(
              "it has %,d cells in the world; a density may have at most %,d, with %d bytes of heap for each",
              count, MAX_CELLS, BYTES_PER_CELL));
    }
    double[] weights = new double[(int) count];
    raster.read(
        raster.sampler(centres(across), centres(up)),
        DensityFile::check,
        (row, values) -> {
          // A weight is that of a whole cell, and cells of degrees shrink towards the poles.
          double share = upright ? 1 : cellsPerArea(raster, x, up.centre(row), box) * side * side;
          for (int column = 0; column < values.length; column++) {
            double weight = share * values[column];
            weights[row * values.length + column] = Double.isNaN(weight) ? 0 : weight;
          }
        },
        warnings);
    return new DensityPlacing.Raster(
        new Rect(across.low(), up.low(), across.high(), up.high()),
        across.cells(),
        up.cells(),
        weights);
  }

  private static double cellsPerArea(RasterInput raster, double x, double y, Rect box) {
    double step = Math.min(box.width(), box.height()) / 1024;
    Coordinate at = raster.fromWorld().apply(new Coordinate(x, y));
    Coordinate east = raster.fromWorld().apply(new Coordinate(x + step, y));
    Coordinate north = raster.fromWorld().apply(new Coordinate(x, y + step));
    double area = Math.abs((east.x - at.x) * (north.y - at.y) - (east.y - at.y) * (north.x - at.x));
    return area / (step * step * raster.grid().across().size() * raster.grid().up().size());
  }

  /** The cells that meet an interval. */
  private static RasterAxis part(RasterAxis axis, double from, double to) {
    int first = (int) Math.max(0, Math.min(axis.cells() - 1, axis.cellOf(from)));
    int last = (int) Math.max(first, Math.min(axis.cells() - 1, axis.cellOf(to)));
    return new RasterAxis(axis.low() + first * axis.size(), last - first + 1, axis.size());
  }

  private static RasterAxis cut(double from, double to, double side) {
    int cells = Math.max(1, (int) Math.ceil((to - from) / side));
    return new RasterAxis(from, cells, (to - from) / cells);
  }

  private static double[] centres(RasterAxis axis) {
    return IntStream.range(0, axis.cells()).mapToDouble(axis::centre).toArray();
  }

  private static void check(double value) {
    if (value < 0 || value > MAX_WEIGHT) {
      throw new BadInput(
          "a weight must be from 0 to 1e100, not %s; if that means no data, add it to the header as NODATA_value"
              .formatted(Numbers.print(value)));
    }
  }
}
