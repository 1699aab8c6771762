package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;

/**
 * Counts agents, and sums their colours, in squares of two pixels. Sums do not depend on who added
 * what, so the picture is the same on any layout.
 */
final class DensityMap {
  private static final int BIN_PIXELS = 2;
  private static final int BIN = BIN_PIXELS * Marker.FINE;

  /** A count, and the sums of red, green and blue. */
  private static final int WORDS = 4;

  /** The part of the occupied bins that are paler than full colour. */
  private static final double QUANTILE = 0.98;

  private static final int MAX_FULL = 1 << 16;

  private final int left;
  private final int top;
  private final int columns;
  private final int rows;
  private final int[] sums;

  /** Covers a box of {@link Marker} coordinates, edges included. */
  DensityMap(int column0, int row0, int column1, int row1) {
    left = column0 / BIN;
    top = row0 / BIN;
    columns = column1 / BIN - left + 1;
    rows = row1 / BIN - top + 1;
    sums = new int[WORDS * columns * rows];
  }

  static DensityMap over(Viewport viewport) {
    return new DensityMap(
        0,
        0,
        Marker.fine(viewport.width() + Marker.MARGIN),
        Marker.fine(viewport.height() + Marker.MARGIN));
  }

  void add(int column, int row, int rgb) {
    int at = WORDS * ((row / BIN - top) * columns + column / BIN - left);
    sums[at]++;
    sums[at + 1] += rgb >> 16;
    sums[at + 2] += rgb >> 8 & 255;
    sums[at + 3] += rgb & 255;
  }

  /** Takes in a part of itself. */
  void add(DensityMap part) {
    for (int row = 0; row < part.rows; row++) {
      int to = WORDS * ((row + part.top - top) * columns + part.left - left);
      for (int word = 0; word < WORDS * part.columns; word++) {
        sums[to + word] += part.sums[WORDS * row * part.columns + word];
      }
    }
  }

  void write(Output out) {
    for (int edge : new int[] {left, top, left + columns - 1, top + rows - 1}) {
      out.writeVarInt(edge * BIN, true);
    }
    for (int at = 0; at < sums.length; at += WORDS) {
      for (int word = 0; word < (sums[at] == 0 ? 1 : WORDS); word++) {
        out.writeVarInt(sums[at + word], true);
      }
    }
  }

  static DensityMap read(Input in) {
    DensityMap read =
        new DensityMap(
            in.readVarInt(true), in.readVarInt(true), in.readVarInt(true), in.readVarInt(true));
    for (int at = 0; at < read.sums.length; at += WORDS) {
      read.sums[at] = in.readVarInt(true);
      for (int word = 1; word < WORDS && read.sums[at] != 0; word++) {
        read.sums[at + word] = in.readVarInt(true);
      }
    }
    return read;
  }

  /** Paints each bin in its agents' mean colour, the stronger the more there are. */
  void paint(Canvas canvas) {
    double full = fullCount();
    for (int bin = 0; bin < columns * rows; bin++) {
      int count = sums[WORDS * bin];
      if (count > 0) {
        int rgb = 0;
        for (int word = 1; word < WORDS; word++) {
          rgb = rgb << 8 | Integer.divideUnsigned(sums[WORDS * bin + word], count);
        }
        double opacity = Math.min(1, 0.1 + 0.9 * Math.sqrt(count / full));
        int column = (left + bin % columns) * BIN_PIXELS - Marker.MARGIN;
        int row = (top + bin / columns) * BIN_PIXELS - Marker.MARGIN;
        for (int pixel = 0; pixel < BIN_PIXELS * BIN_PIXELS; pixel++) {
          canvas.blend(column + pixel % BIN_PIXELS, row + pixel / BIN_PIXELS, rgb, opacity);
        }
      }
    }
  }

  private int fullCount() {
    int[] bins = new int[MAX_FULL + 1];
    for (int at = 0; at < sums.length; at += WORDS) {
      bins[Math.min(MAX_FULL, sums[at])]++;
    }
    double wanted = QUANTILE * (columns * rows - bins[0]);
    int count = 1;
    for (long seen = bins[1]; seen < wanted; seen += bins[count]) {
      count++;
    }
    return count;
  }
}
