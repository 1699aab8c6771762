package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.text.BadInput;
import org.locationtech.jts.geom.Coordinate;

/**
 * Gives each point of a lattice the value of the raster's cell that it is in. It holds only the
 * rows of the raster that one row of the lattice crosses.
 */
public final class RasterSampler {
  /** Between points that are converted, the others are interpolated, if that is within this. */
  private static final double TOLERANCE_IN_CELLS = 1e-3;

  private static final int MAX_SPAN = 256;

  /** Takes a row of the lattice, by its index, in an array that is used again. */
  @FunctionalInterface
  public interface Sink {
    void accept(int row, double[] values);
  }

  private final RasterRows.Grid grid;
  private final Conversion toRaster;
  private final double[] xs;
  private final double[] ys;
  private final double[] rasterXs;
  private final double[] rasterYs;

  /**
   * By row of the lattice, the highest of the raster, from its top, that it or a lower one needs.
   */
  private final long[] firstNeeded;

  private long outside;

  /** The lattice's coordinates ascend. */
  public RasterSampler(RasterRows.Grid grid, Conversion toRaster, double[] xs, double[] ys) {
    this.grid = grid;
    this.toRaster = toRaster;
    this.xs = xs;
    this.ys = ys;
    rasterXs = new double[xs.length];
    rasterYs = new double[xs.length];
    firstNeeded = new long[ys.length];
    long first = Long.MAX_VALUE;
    for (int row = 0; row < ys.length; row++) {
      locate(row);
      for (int column = 0; column < xs.length; column++) {
        boolean inside = isInside(column);
        first = inside ? Math.min(first, fromTop(column)) : first;
        outside += inside ? 0 : 1;
      }
      firstNeeded[row] = first;
    }
  }

  public boolean coversAll() {
    return outside == 0;
  }

  /** From the highest row down, with NaN where there is no data or no raster. */
  public void sample(RasterRows raster, Sink sink) throws IOException {
    List<double[]> held = new ArrayList<>();
    long firstHeld = 0;
    double[] values = new double[xs.length];
    for (int row = ys.length - 1; row >= 0; row--) {
      held.subList(0, (int) Math.min(held.size(), firstNeeded[row] - firstHeld)).clear();
      firstHeld = firstNeeded[row];
      locate(row);
      for (int column = 0; column < xs.length; column++) {
        values[column] = Double.NaN;
        if (isInside(column)) {
          int index = (int) (fromTop(column) - firstHeld);
          while (held.size() <= index) {
            held.add(read(raster, (int) firstHeld + held.size(), held.size()));
          }
          values[column] = held.get(index)[(int) grid.across().cellOf(rasterXs[column])];
        }
      }
      sink.accept(row, values);
    }
    raster.finish();
  }

  private double[] read(RasterRows raster, int fromTop, int held) throws IOException {
    if ((long) held * grid.across().cells() * Double.BYTES > Runtime.getRuntime().maxMemory() / 2) {
      throw new BadInput(
          "turning it to the world's system needs over half the heap; do that first, with gdalwarp");
    }
    double[] values = new double[grid.across().cells()];
    raster.read(fromTop, values);
    return values;
  }

  private boolean isInside(int column) {
    long across = grid.across().cellOf(rasterXs[column]);
    long up = grid.up().cellOf(rasterYs[column]);
    return across >= 0 && across < grid.across().cells() && up >= 0 && up < grid.up().cells();
  }

  private long fromTop(int column) {
    return grid.up().cells() - 1 - grid.up().cellOf(rasterYs[column]);
  }

  private void locate(int row) {
    if (toRaster.isNone()) {
      System.arraycopy(xs, 0, rasterXs, 0, xs.length);
      Arrays.fill(rasterYs, ys[row]);
      return;
    }
    convert(0, row);
    for (int from = 0; from < xs.length - 1; from += MAX_SPAN) {
      int to = Math.min(from + MAX_SPAN, xs.length - 1);
      convert(to, row);
      fill(from, to, row);
    }
  }

  private void convert(int column, int row) {
    Coordinate moved = toRaster.apply(new Coordinate(xs[column], ys[row]));
    rasterXs[column] = moved.x;
    rasterYs[column] = moved.y;
  }

  /** Locates the points between two that are. */
  private void fill(int from, int to, int row) {
    int middle = (from + to) >>> 1;
    if (middle == from) {
      return;
    }
    convert(middle, row);
    double error =
        Math.abs(between(rasterXs, from, to, middle) - rasterXs[middle]) / grid.across().size()
            + Math.abs(between(rasterYs, from, to, middle) - rasterYs[middle]) / grid.up().size();
    if (!(error < TOLERANCE_IN_CELLS)) {
      fill(from, middle, row);
      fill(middle, to, row);
      return;
    }
    for (int column = from + 1; column < to; column++) {
      rasterXs[column] = between(rasterXs, from, to, column);
      rasterYs[column] = between(rasterYs, from, to, column);
    }
  }

  private static double between(double[] values, int from, int to, int at) {
    return values[from] + (values[to] - values[from]) * (at - from) / (to - from);
  }
}
