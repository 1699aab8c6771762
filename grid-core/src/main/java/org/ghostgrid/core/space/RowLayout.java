package org.ghostgrid.core.space;

/**
 * The rows by which one species is indexed: bands along y, each cut into levels along z if the
 * world has depth. They are anchored to the world, never to a slice, and neighbours are ordered by
 * row, then x, then id.
 */
public final class RowLayout {
  private static final double MAX_ROWS = 1 << 30;
  private static final double MAX_ROWS_PER_SIDE = 1 << 15;

  /** For a species that nobody sees, or only at distance 0: enough to share among threads. */
  private static final double DEFAULT_BANDS = 1024;

  private final double low;
  private final double bandsPerUnit;
  private final int lastBand;
  private final double levelsPerUnit;
  private final int levels;

  /** Makes rows as high and deep as the longest sight on the species, so that a query reads few. */
  public RowLayout(Space space, double longestSight) {
    double height = space.vertical().length();
    double most = space.isDeep() ? MAX_ROWS_PER_SIDE : MAX_ROWS;
    low = space.y0();
    bandsPerUnit =
        longestSight > 0 ? Math.min(1 / longestSight, most / height) : DEFAULT_BANDS / height;
    lastBand = Math.max(0, (int) Math.ceil(height * bandsPerUnit) - 1);
    levelsPerUnit =
        space.isDeep() && longestSight > 0 ? Math.min(1 / longestSight, most / space.depth()) : 0;
    levels = 1 + (int) (space.depth() * levelsPerUnit);
  }

  /** Whether a point's row is always its cell along one side of a grid. */
  public boolean areThoseOf(CellGrid.Side side) {
    return levels == 1 && bandsPerUnit == side.cellsPerUnit() && lastBand == side.cells() - 1;
  }

  public int count() {
    return (lastBand + 1) * levels;
  }

  /** The band of a coordinate; beyond the world, the nearest. In a flat world it is the row. */
  public int band(double y) {
    return Math.max(0, Math.min(lastBand, (int) ((y - low) * bandsPerUnit)));
  }

  public int inBand(int band, double z) {
    return band * levels + Math.max(0, Math.min(levels - 1, (int) (z * levelsPerUnit)));
  }

  public int of(double y, double z) {
    return levels == 1 ? band(y) : inBand(band(y), z);
  }
}
