package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.space.Space;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Draws boxes, triangles and walls of no width, which may overlap and lie along the edges. */
final class Obstacles {
  private static final GeometryFactory JTS = new GeometryFactory();

  private Obstacles() {}

  static List<Geometry> draw(Luck luck, Terrain terrain) {
    List<Geometry> parts = new ArrayList<>();
    Space space = terrain.space();
    for (int left = luck.between(1, 5); left > 0; left--) {
      Coordinate a = point(luck, terrain);
      Coordinate b = point(luck, terrain);
      // Small enough to leave most of the ground open.
      double right =
          Math.min(space.x1(), a.x + Math.min(2 * terrain.unit(), space.bounds().width() / 4));
      double top = Math.min(space.y1(), a.y + space.bounds().height() / 4);
      Geometry part =
          switch (luck.between(0, 3)) {
            case 0 -> JTS.toGeometry(new Envelope(a.x, right, a.y, top));
            case 1 ->
                JTS.createPolygon(
                    new Coordinate[] {a, new Coordinate(right, a.y), new Coordinate(a.x, top), a});
            case 2 -> JTS.createLineString(new Coordinate[] {a, new Coordinate(a.x, b.y)});
            default -> JTS.createLineString(new Coordinate[] {a, b, point(luck, terrain)});
          };
      if (part.isValid()
          && part.isSimple()
          && part.getDimension() > 0
          && crossesExactly(part, parts)) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** The engine joins obstacles where they cross, and on a slope it has to round that point. */
  private static boolean crossesExactly(Geometry part, List<Geometry> others) {
    return others.stream()
        .allMatch(other -> other.disjoint(part) || (isUpright(part) && isUpright(other)));
  }

  private static boolean isUpright(Geometry part) {
    return part.isRectangle() || part.getEnvelopeInternal().getArea() == 0;
  }

  static boolean cover(List<Geometry> parts, double x, double y) {
    return parts.stream().anyMatch(JTS.createPoint(new Coordinate(x, y))::intersects);
  }

  private static Coordinate point(Luck luck, Terrain terrain) {
    Space space = terrain.space();
    return new Coordinate(
        normal(terrain.cut(luck, space.x0(), space.x1())),
        normal(terrain.cut(luck, space.y0(), space.y1())));
  }

  /** Cutting an obstacle off at the world's edge may snap a corner that is this near onto it. */
  private static double normal(double coordinate) {
    return Math.abs(coordinate) < Double.MIN_NORMAL ? 0 : coordinate;
  }
}
