package org.ghostgrid.viewer.draw;

import java.util.List;
import org.ghostgrid.core.space.Shape;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** Paints buildings and walls. */
final class ObstaclePainter {
  private static final int FILL = 0xd9d6d0;
  private static final int EDGE = 0x4d4a45;
  private static final int SUBROWS = 4;

  private final List<Coordinate[]> rings;
  private final List<Coordinate[]> walls;

  ObstaclePainter(Shape shape) {
    // Normalised, holes wind against their shells, and so cancel them.
    rings = lines(shape.area().norm());
    walls = lines(shape.walls());
  }

  private static List<Coordinate[]> lines(Geometry geometry) {
    List<?> found = LinearComponentExtracter.getLines(geometry);
    return found.stream().map(line -> ((Geometry) line).getCoordinates()).toList();
  }

  private interface Segment {
    void at(double x0, double y0, double x1, double y1);
  }

  Picture.Key paint(Canvas canvas, PictureSpec spec) {
    Viewport viewport = spec.viewport();
    int stride = viewport.width() + 2;
    float[] changes = new float[stride * viewport.height()];
    trace(rings, viewport, (x0, y0, x1, y1) -> cross(changes, viewport, x0, y0, x1, y1));
    for (int row = 0; row < viewport.height(); row++) {
      double inside = 0;
      for (int column = 0; column < viewport.width(); column++) {
        inside += changes[row * stride + column];
        if (Math.abs(inside) > 0.01) {
          canvas.blend(column, row, FILL, Math.min(1, Math.abs(inside)));
        }
      }
    }
    LineRaster edges = new LineRaster(viewport);
    trace(rings, viewport, edges::line);
    for (int coat = 0; coat < 4; coat++) {
      trace(walls, viewport, edges::line);
    }
    edges.paint(canvas, EDGE, 0.8 * spec.scale());
    return Picture.Key.of("obstacle", "cell", FILL);
  }

  private static void trace(List<Coordinate[]> lines, Viewport viewport, Segment segment) {
    for (Coordinate[] line : lines) {
      for (int point = 1; point < line.length; point++) {
        segment.at(
            viewport.column(line[point - 1].x),
            viewport.row(line[point - 1].y),
            viewport.column(line[point].x),
            viewport.row(line[point].y));
      }
    }
  }

  /** Notes by how much the cover changes, from left to right, where an edge crosses each row. */
  private static void cross(
      float[] changes, Viewport viewport, double x0, double y0, double x1, double y1) {
    int first = (int) Math.max(0, Math.rint(SUBROWS * Math.min(y0, y1)));
    int end = (int) Math.min(SUBROWS * viewport.height(), Math.rint(SUBROWS * Math.max(y0, y1)));
    double weight = Math.signum(y1 - y0) / SUBROWS;
    for (int subrow = first; subrow < end; subrow++) {
      double exact = x0 + (x1 - x0) * ((subrow + 0.5) / SUBROWS - y0) / (y1 - y0);
      double x = Math.max(0, Math.min(viewport.width(), exact));
      int at = subrow / SUBROWS * (viewport.width() + 2) + (int) x;
      changes[at] += (float) (weight * (1 - x % 1));
      changes[at + 1] += (float) (weight * (x % 1));
    }
  }
}
