package org.ghostgrid.core.space;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Polygons and lines in the world, edges included. Many threads may query one at once. */
public final class Shape {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private final Geometry area;
  private final Geometry walls;
  private final STRtree edges = new STRtree();

  /** JTS's locator takes a lock on every call. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<IndexedPointInAreaLocator> locator;

  /**
   * Takes polygons that may overlap or be invalid, and lines, which are walls with no thickness.
   */
  public Shape(Geometry geometry) {
    List<Geometry> polygons = new ArrayList<>();
    for (Object polygon : PolygonExtracter.getPolygons(geometry)) {
      polygons.add(GeometryFixer.fix((Geometry) polygon));
    }
    // Where polygons overlap, the locator would say outside.
    area = polygons.isEmpty() ? SHAPES.createPolygon() : OverlayNGRobust.union(polygons);
    locator = ThreadLocal.withInitial(() -> new IndexedPointInAreaLocator(area));
    walls =
        SHAPES.createMultiLineString(
            GeometryFactory.toLineStringArray(LineStringExtracter.getLines(geometry)));
    for (Object line : LinearComponentExtracter.getLines(together(area, walls))) {
      Coordinate[] points = ((LineString) line).getCoordinates();
      for (int k = 1; k < points.length; k++) {
        edges.insert(
            new Envelope(points[k - 1], points[k]), new LineSegment(points[k - 1], points[k]));
      }
    }
    edges.build();
  }

  public static Geometry of(Rect rect) {
    return SHAPES.toGeometry(new Envelope(rect.x0(), rect.x1(), rect.y0(), rect.y1()));
  }

  /** Cut off at a rectangle, which gives it edges where it crossed a seam of the world. */
  Shape clippedTo(Rect rect) {
    return new Shape(
        together(
            OverlayNGRobust.overlay(area, of(rect), OverlayNG.INTERSECTION),
            OverlayNGRobust.overlay(walls, of(rect), OverlayNG.INTERSECTION)));
  }

  private static Geometry together(Geometry a, Geometry b) {
    return SHAPES.createGeometryCollection(new Geometry[] {a, b});
  }

  public Geometry walls() {
    return walls;
  }

  /** The union of the polygons. */
  public Geometry area() {
    return area;
  }

  public boolean covers(double x, double y) {
    return meetsEdge(x, y, x, y)
        || (!area.isEmpty() && locator.get().locate(new Coordinate(x, y)) != Location.EXTERIOR);
  }

  /**
   * Whether a straight line touches an edge. One that starts outside and does not stays outside.
   */
  public boolean meetsEdge(double x0, double y0, double x1, double y1) {
    Coordinate from = new Coordinate(x0, y0);
    Coordinate to = new Coordinate(x1, y1);
    for (Object candidate : edges.query(new Envelope(from, to))) {
      LineSegment edge = (LineSegment) candidate;
      // Their boxes overlap, so this is right for collinear ones too.
      if (Orientation.index(from, to, edge.p0) * Orientation.index(from, to, edge.p1) <= 0
          && Orientation.index(edge.p0, edge.p1, from) * Orientation.index(edge.p0, edge.p1, to)
              <= 0) {
        return true;
      }
    }
    return false;
  }
}
