package org.ghostgrid.formats.raster;

/** The cells of a raster along one axis. */
public record RasterAxis(double low, int cells, double size) {
  /** A row must fit in memory. */
  static final int MAX_CELLS = 1 << 22;

  public double high() {
    return low + cells * size;
  }

  public double centre(int cell) {
    return low + (cell + 0.5) * size;
  }

  /** Outside {@code [0, cells)} for a coordinate that is off the grid, or not a number. */
  public long cellOf(double coordinate) {
    return Double.isNaN(coordinate) ? -1 : (long) Math.floor((coordinate - low) / size);
  }
}
