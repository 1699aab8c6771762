package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.space.Rect;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** The obstacles within one copy of the world, with no index: every edge is tested. */
final class Walls {
  private static final GeometryFactory JTS = new GeometryFactory();

  private final List<org.locationtech.jts.geom.Geometry> parts = new ArrayList<>();
  private final List<Coordinate[]> lines = new ArrayList<>();

  Walls(List<org.locationtech.jts.geom.Geometry> obstacles, Rect bounds) {
    var world = JTS.toGeometry(new Envelope(bounds.x0(), bounds.x1(), bounds.y0(), bounds.y1()));
    for (var obstacle : obstacles) {
      var part = world.covers(obstacle) ? obstacle : obstacle.intersection(world);
      parts.add(part);
      for (Object line : LinearComponentExtracter.getLines(part)) {
        lines.add(((LineString) line).getCoordinates());
      }
    }
  }

  boolean isEmpty() {
    return parts.isEmpty();
  }

  boolean cover(double x, double y) {
    var point = JTS.createPoint(new Coordinate(x, y));
    return parts.stream().anyMatch(part -> part.intersects(point));
  }

  boolean meet(Coordinate from, Coordinate to) {
    for (Coordinate[] line : lines) {
      for (int i = 1; i < line.length; i++) {
        if (Envelope.intersects(from, to, line[i - 1], line[i])
            && Orientation.index(from, to, line[i - 1]) * Orientation.index(from, to, line[i]) <= 0
            && Orientation.index(line[i - 1], line[i], from)
                    * Orientation.index(line[i - 1], line[i], to)
                <= 0) {
          return true;
        }
      }
    }
    return false;
  }
}
