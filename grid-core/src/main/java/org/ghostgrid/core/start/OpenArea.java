package org.ghostgrid.core.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
 * @param pieces null for all of it; there are several only on a map of very many polygons
 */
public record OpenArea(Rect box, @Nullable List<Piece> pieces) {
  private static final int POLYGONS_PER_PIECE = 200;

  /** Polygons whose boxes all overlap stay as many however often the box is halved. */
  private static final int MAX_HALVINGS = 16;

  /** What is open in a tile. */
  public record Piece(Rect tile, Geometry open, double area) {
    Piece(Rect tile, Geometry open) {
      this(tile, open, open.getArea());
    }
  }

  /** A population's region, within its shape and clear of obstacles. */
  public static OpenArea of(Population population, Space space) {
    boolean plain = population.within() == null && space.obstacles() == null;
    return new OpenArea(population.region(), plain ? null : pieces(population, space).toList());
  }

  /** Whether that has any area, which is often told by its first piece. */
  public static boolean exists(Population population, Space space) {
    return pieces(population, space).anyMatch(piece -> piece.area > 0);
  }

  private static Stream<Piece> pieces(Population population, Space space) {
    Shape within = population.within();
    Shape obstacles = space.obstacles();
    return tiles(
            population.region(), Stream.of(within, obstacles).filter(Objects::nonNull).toList(), 0)
        .map(
            tile -> {
              Geometry part = Shape.of(tile);
              part =
                  within == null
                      ? part
                      : overlay(part, within.areaNear(tile), OverlayNG.INTERSECTION);
              part =
                  obstacles == null
                      ? part
                      : overlay(part, obstacles.areaNear(tile), OverlayNG.DIFFERENCE);
              return new Piece(tile, part);
            });
  }

  /** They are halved as a population's region is, so that it falls as if there were one piece. */
  private static Stream<Rect> tiles(Rect box, List<Shape> shapes, int halvings) {
    boolean few =
        shapes.stream()
            .allMatch(
                one ->
                    !one.isLarge() || one.areaNear(box).getNumGeometries() <= POLYGONS_PER_PIECE);
    return few || halvings == MAX_HALVINGS
        ? Stream.of(box)
        : Stream.of(box.half(false), box.half(true))
            .flatMap(half -> tiles(half, shapes, halvings + 1));
  }

  public double area() {
    return pieces == null ? box.area() : sum(pieces);
  }

  private static double sum(List<Piece> pieces) {
    double sum = 0;
    for (Piece piece : pieces) {
      sum += piece.area;
    }
    return sum;
  }

  OpenArea in(Rect smaller) {
    if (pieces == null) {
      return new OpenArea(smaller, null);
    }
    List<Piece> kept = new ArrayList<>();
    for (Piece piece : pieces) {
      Rect both = piece.tile.intersection(smaller);
      if (pieces.size() > 1 && both.equals(piece.tile)) {
        kept.add(piece);
      } else if (!both.isEmpty()) {
        kept.add(new Piece(both, overlay(piece.open, Shape.of(smaller), OverlayNG.INTERSECTION)));
      }
    }
    return new OpenArea(smaller, sum(kept) >= smaller.area() ? null : kept);
  }

  /**
   * Drops the lines and points left where shapes only touch, which the next overlay would refuse.
   */
  private static Geometry overlay(Geometry a, Geometry b, int operation) {
    List<?> polygons = PolygonExtracter.getPolygons(OverlayNGRobust.overlay(a, b, operation));
    return a.getFactory().createMultiPolygon(GeometryFactory.toPolygonArray(polygons));
  }
}
