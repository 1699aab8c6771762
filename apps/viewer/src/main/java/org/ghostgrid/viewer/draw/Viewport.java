package org.ghostgrid.viewer.draw;

import org.ghostgrid.core.space.Rect;

/** A part of the world, and the pixels that show it. Rows count down from the highest y. */
public record Viewport(Rect area, int width, int height) {
  public static final int MAX_SIDE = 4096;

  /** Throws {@link IllegalArgumentException} past the limits. */
  public Viewport {
    if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
      throw new IllegalArgumentException("a picture has 1 to " + MAX_SIDE + " pixels a side");
    }
    if (area.isEmpty()
        || !Double.isFinite(area.area() + width / area.width() + height / area.height())) {
      throw new IllegalArgumentException("a picture needs a finite area");
    }
  }

  /** Shows an area undistorted, with so many pixels along its longer side. */
  public static Viewport on(Rect area, int pixels) {
    double perUnit = pixels / area.longerSide();
    return new Viewport(
        area,
        (int) Math.max(1, Math.round(area.width() * perUnit)),
        (int) Math.max(1, Math.round(area.height() * perUnit)));
  }

  double column(double x) {
    return (x - area.x0()) * (width / area.width());
  }

  double row(double y) {
    return (area.y1() - y) * (height / area.height());
  }

  double x(double column) {
    return area.x0() + column * area.width() / width;
  }

  double y(double row) {
    return area.y1() - row * area.height() / height;
  }

  int pixels() {
    return width * height;
  }
}
