package org.ghostgrid.viewer.draw;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A glyph at one size. Its cover is worked out once for each angle and offset that it is put at.
 */
final class GlyphSprite {
  /** Below this radius, in pixels, all shapes look alike. */
  private static final double MIN_SHAPED = 1.4;

  /** From this radius, a pale rim keeps overlapping marks apart. */
  private static final double MIN_RIMMED = 2.4;

  private static final int OFFSETS = 4;
  private static final int ANGLES = 64;

  /** The pixels that a glyph touches, as column, row, opacity of the rim and of the body. */
  private static final int WORDS = 4;

  final Glyph glyph;

  private final double radius;
  private final int[] @Nullable [] covers = new int[ANGLES * OFFSETS * OFFSETS][];

  GlyphSprite(Glyph wanted, double radius) {
    glyph = radius < MIN_SHAPED ? Glyph.DISC : wanted;
    this.radius = radius;
  }

  void put(Canvas canvas, long mark, int rgb) {
    int column = Marker.column(mark) / Marker.FINE - Marker.MARGIN;
    int row = Marker.row(mark) / Marker.FINE - Marker.MARGIN;
    int[] cover = coverOf(mark);
    for (int at = 0; at < cover.length; at += WORDS) {
      if (cover[at + 2] > 0) {
        canvas.blend(column + cover[at], row + cover[at + 1], Colours.PAPER, cover[at + 2] / 256.0);
      }
      canvas.blend(column + cover[at], row + cover[at + 1], rgb, cover[at + 3] / 256.0);
    }
  }

  private int[] coverOf(long mark) {
    int angle = glyph == Glyph.DART ? (Marker.angle(mark) * ANGLES + 128) / 256 % ANGLES : 0;
    int right = Marker.column(mark) % Marker.FINE * OFFSETS / Marker.FINE;
    int down = Marker.row(mark) % Marker.FINE * OFFSETS / Marker.FINE;
    int index = (angle * OFFSETS + down) * OFFSETS + right;
    int[] cover = covers[index];
    if (cover == null) {
      cover = cover((right + 0.5) / OFFSETS, (down + 0.5) / OFFSETS, 2 * Math.PI * angle / ANGLES);
      covers[index] = cover;
    }
    return cover;
  }

  private int[] cover(double right, double down, double angle) {
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    // A dart is so thin that rims would bleach the heart of a flock.
    double rim = radius < MIN_RIMMED || glyph == Glyph.DART ? 0 : 0.4 + radius / 10;
    int reach = (int) (Glyph.REACH * radius + 2);
    IntStream.Builder cover = IntStream.builder();
    for (int row = -reach; row <= reach; row++) {
      for (int column = -reach; column <= reach; column++) {
        double x = column + 0.5 - right;
        double y = down - row - 0.5;
        double inside = 0.5 - glyph.distance(x * cos + y * sin, y * cos - x * sin, radius);
        if (inside + rim > 0.04) {
          cover.add(column).add(row);
          cover.add(rim == 0 ? 0 : opacity(0.8 * Math.min(1, inside + rim))).add(opacity(inside));
        }
      }
    }
    return cover.build().toArray();
  }

  /** In few levels, which the eye does not miss and a PNG is much the smaller for. */
  private static int opacity(double exact) {
    return 32 * (int) Math.rint(8 * Math.max(0, Math.min(1, exact)));
  }
}
