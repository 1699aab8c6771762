package org.ghostgrid.viewer.draw;

import java.util.List;
import java.util.Locale;

/** The shape of a species when seen from near, so that colour is not all that tells it apart. */
enum Glyph {
  DISC,
  DIAMOND,
  TRIANGLE,
  SQUARE,
  DART;

  /** No glyph reaches further from its centre, in radii. */
  static final double REACH = 2;

  static Glyph of(int species) {
    return List.of(DISC, DIAMOND, TRIANGLE, SQUARE).get(species % 4);
  }

  /** Roughly how far a point is outside the shape, which is centred on 0 and heads along x. */
  double distance(double x, double y, double radius) {
    return switch (this) {
      case DISC -> Math.sqrt(x * x + y * y) - radius;
      case DIAMOND -> 0.707 * (Math.abs(x) + Math.abs(y)) - 0.88 * radius;
      case TRIANGLE -> Math.max(-y, 0.866 * Math.abs(x) + 0.5 * y) - 0.72 * radius;
      case SQUARE -> Math.max(Math.abs(x), Math.abs(y)) - 0.88 * radius;
      case DART ->
          Math.max(
              0.342 * x + 0.94 * Math.abs(y) - 0.6 * radius,
              -0.88 * x - 0.47 * Math.abs(y) - 0.62 * radius);
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
