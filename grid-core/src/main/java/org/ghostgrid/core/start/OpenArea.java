package org.ghostgrid.core.start;

import java.util.List;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The part of a box where a population may start.
 *
 * @param part null for all of it
 */
public record OpenArea(Rect box, @Nullable Geometry part) {

  /** A population's region, within its shape and clear of obstacles. */
  public static OpenArea of(Population population, Space space) {
    Shape within = population.within();
    Shape obstacles = space.obstacles();
    if (within == null && obstacles == null) {
      return new OpenArea(population.region(), null);
    }
    Geometry part = Shape.of(population.region());
    part = within == null ? part : overlay(part, within.area(), OverlayNG.INTERSECTION);
    part = obstacles == null ? part : overlay(part, obstacles.area(), OverlayNG.DIFFERENCE);
    return new OpenArea(population.region(), part);
  }

  public double area() {
    return part == null ? box.area() : part.getArea();
  }

  OpenArea in(Rect smaller) {
    Geometry clipped =
        part == null ? null : overlay(part, Shape.of(smaller), OverlayNG.INTERSECTION);
    return new OpenArea(
        smaller, clipped == null || clipped.getArea() >= smaller.area() ? null : clipped);
  }

  /**
   * Drops the lines and points left where shapes only touch, which the next overlay would refuse.
   */
  private static Geometry overlay(Geometry a, Geometry b, int operation) {
    List<?> polygons = PolygonExtracter.getPolygons(OverlayNGRobust.overlay(a, b, operation));
    return a.getFactory().createMultiPolygon(GeometryFactory.toPolygonArray(polygons));
  }
}
