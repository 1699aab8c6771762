package org.ghostgrid.core.space;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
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

  /** A shape of more polygons is large, and is never overlaid whole. */
  private static final int MOST_AT_ONCE = 2000;

  private final Geometry area;
  private final @Nullable PolygonIndex index;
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
    List<Polygon> many = polygons.size() > MOST_AT_ONCE ? PolygonIndex.union(polygons) : null;
    area =
        many != null
            ? together(many)
            : polygons.isEmpty() ? SHAPES.createPolygon() : OverlayNGRobust.union(polygons);
    index = many != null && many.size() > MOST_AT_ONCE ? new PolygonIndex(many) : null;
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
    return SHAPES.toGeometry(rect.envelope());
  }

  /** Cut off at a rectangle, which gives it edges where it crossed a seam of the world. */
  Shape clippedTo(Rect rect) {
    if (index == null) {
      return new Shape(together(clip(area, rect), clip(walls, rect)));
    }
    if (rect.encloses(Rect.around(together(area, walls)))) {
      return this;
    }
    List<Polygon> parts =
        index.near(rect).stream()
            .map(one -> rect.encloses(Rect.around(one)) ? one : clip(one, rect))
            .flatMap(one -> PolygonIndex.polygonsOf(one).stream())
            .toList();
    return new Shape(together(together(parts), clip(walls, rect)));
  }

  private static Geometry clip(Geometry shapes, Rect rect) {
    Geometry clipped = OverlayNGRobust.overlay(shapes, of(rect), OverlayNG.INTERSECTION);
    // The overlay's last resort is to snap points together, which far from the origin can leave
    // none.
    return clipped.isEmpty() && !shapes.isEmpty() && rect.encloses(Rect.around(shapes))
        ? shapes
        : clipped;
  }

  private static Geometry together(List<Polygon> polygons) {
    return SHAPES.createMultiPolygon(polygons.toArray(Polygon[]::new));
  }

  public boolean isLarge() {
    return index != null;
  }

  /** Of its area, at least what is in a box. */
  public Geometry areaNear(Rect box) {
    return index == null ? area : together(index.near(box));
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
    if (index != null) {
      return meetsEdge(x, y, x, y) || index.covers(new Coordinate(x, y));
    }
    // The locator knows the edges of the area itself.
    return (!walls.isEmpty() && meetsEdge(x, y, x, y))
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
