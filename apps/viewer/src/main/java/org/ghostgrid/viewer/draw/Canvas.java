package org.ghostgrid.viewer.draw;

import java.util.Arrays;

/** Pixels of 0xRRGGBB, by row. */
final class Canvas {
  final int width;
  final int height;
  final int[] pixels;

  Canvas(Viewport viewport) {
    width = viewport.width();
    height = viewport.height();
    pixels = new int[width * height];
    Arrays.fill(pixels, Colours.PAPER);
  }

  void blend(int column, int row, int rgb, double opacity) {
    if (column >= 0 && column < width && row >= 0 && row < height) {
      pixels[row * width + column] = Colours.mix(pixels[row * width + column], rgb, opacity);
    }
  }
}
