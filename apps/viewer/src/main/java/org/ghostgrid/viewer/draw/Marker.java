package org.ghostgrid.viewer.draw;

/**
 * One agent in a picture, as a long. Sorted, marks are in the order of painting, whoever sent them.
 *
 * <pre>rank (6 bits) | row (18) | column (18) | colour (8) | angle (8)</pre>
 *
 * Rows and columns are in sixteenths of a pixel, from a margin outside the picture.
 */
final class Marker {
  /** In pixels. An agent that far outside may still show in part. */
  static final int MARGIN = 32;

  static final int FINE = 16;

  private static final int PLACE_MASK = (1 << 18) - 1;

  private Marker() {}

  static long of(int rank, int column, int row, int colour, int angle) {
    return (long) rank << 52 | (long) row << 34 | (long) column << 16 | (long) colour << 8 | angle;
  }

  static int fine(double pixel) {
    return (int) ((pixel + MARGIN) * FINE);
  }

  static int column(long mark) {
    return (int) (mark >>> 16) & PLACE_MASK;
  }

  static int row(long mark) {
    return (int) (mark >>> 34) & PLACE_MASK;
  }

  static int colour(long mark) {
    return (int) (mark >>> 8) & 255;
  }

  static int angle(long mark) {
    return (int) mark & 255;
  }

  /** With more of one species in view, a picture shows their density. */
  static int most(Viewport viewport) {
    return viewport.pixels() / 5;
  }
}
