package org.ghostgrid.core.space;

/**
 * The horizontal bands by which one species is indexed. They are anchored to the world, never to a
 * slice, and neighbours are ordered by band, then x, then id.
 */
public final class Rows {
  private static final double MAX_ROWS = 1 << 30;

  /** For a species that nobody sees, or only at distance 0: enough to share among threads. */
  private static final double DEFAULT_ROWS = 1024;

  private final double low;
  private final double rowsPerUnit;
  private final int last;

  /** Makes rows as high as the longest sight on the species, so that a query reads three. */
  public Rows(Axis vertical, double longestSight) {
    low = vertical.low();
    rowsPerUnit =
        longestSight > 0
            ? Math.min(1 / longestSight, MAX_ROWS / vertical.length())
            : DEFAULT_ROWS / vertical.length();
    last = (int) (vertical.length() * rowsPerUnit);
  }

  public int count() {
    return last + 1;
  }

  /** The row of a coordinate; beyond the world, the nearest row. */
  public int of(double y) {
    return Math.max(0, Math.min(last, (int) ((y - low) * rowsPerUnit)));
  }
}
