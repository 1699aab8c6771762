package org.ghostgrid.viewer.draw;

/** Smooth lines of one colour, a pixel wide. Where they cross they darken, in whatever order. */
final class LineRaster {
  private static final int WHOLE = 64;

  private final int width;
  private final int height;
  private final int[] cover;
  private long total;

  LineRaster(Viewport viewport) {
    width = viewport.width();
    height = viewport.height();
    cover = new int[width * height];
  }

  /** The ends are in pixels, and may be far outside. */
  void line(double x0, double y0, double x1, double y1) {
    boolean steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    double along0 = steep ? y0 : x0;
    double along1 = steep ? y1 : x1;
    double slope = (steep ? x1 - x0 : y1 - y0) / (along1 - along0);
    double weight = WHOLE * Math.sqrt(1 + slope * slope);
    int first = (int) Math.max(0, Math.rint(Math.min(along0, along1)));
    int end = (int) Math.min(steep ? height : width, Math.rint(Math.max(along0, along1)));
    for (int along = first; along < end; along++) {
      double across = (steep ? x0 : y0) + slope * (along + 0.5 - along0) - 0.5;
      if (across > -1 && across < (steep ? width : height)) {
        int low = (int) (across + 1) - 1;
        int high = (int) (weight * (across - low));
        add(steep ? low : along, steep ? along : low, (int) weight - high);
        add(steep ? low + 1 : along, steep ? along : low + 1, high);
      }
    }
  }

  private void add(int column, int row, int amount) {
    if (column >= 0 && column < width && row >= 0 && row < height) {
      cover[row * width + column] += amount;
      total += amount;
    }
  }

  /** Of all lines in view, in pixels. */
  double length() {
    return total / (double) WHOLE;
  }

  /** Takes the opacity of a faint line on its own. */
  void paint(Canvas canvas, int rgb, double opacity) {
    for (int pixel = 0; pixel < cover.length; pixel++) {
      if (cover[pixel] > 0) {
        double ink = opacity * cover[pixel] / WHOLE;
        canvas.pixels[pixel] = Colours.mix(canvas.pixels[pixel], rgb, ink / (1 + ink));
      }
    }
  }
}
