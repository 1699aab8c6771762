package org.ghostgrid.formats.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/** Sorts the rings of a shapefile's polygon. Clockwise ones are shells, and others their holes. */
final class Rings {
  private static final class Shell {
    final LinearRing ring;
    final double area;
    final PointOnGeometryLocator locator;
    final List<LinearRing> holes = new ArrayList<>();

    Shell(LinearRing ring) {
      this.ring = ring;
      area = Area.ofRing(ring.getCoordinates());
      locator = new IndexedPointInAreaLocator(ring);
    }

    /** A hole may touch its shell. */
    boolean holds(LinearRing hole) {
      return ring.getEnvelopeInternal().covers(hole.getEnvelopeInternal())
          && Stream.of(hole.getCoordinates())
              .mapToInt(locator::locate)
              .filter(where -> where != org.locationtech.jts.geom.Location.BOUNDARY)
              .limit(1)
              .allMatch(where -> where == org.locationtech.jts.geom.Location.INTERIOR);
    }
  }

  private Rings() {}

  /** They wind as in GeoJSON, so that one map gives one run in either format. */
  static List<Polygon> toPolygons(List<Coordinate[]> paths) {
    List<Shell> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    STRtree index = new STRtree();
    for (Coordinate[] path : paths) {
      CoordinateList closed = new CoordinateList(path);
      closed.closeRing();
      if (closed.size() >= 4) {
        LinearRing ring = VectorMap.SHAPES.createLinearRing(closed.toCoordinateArray());
        if (Orientation.isCCWArea(ring.getCoordinates())) {
          holes.add(ring);
        } else {
          index.insert(ring.getEnvelopeInternal(), shells.size());
          shells.add(new Shell(ring.reverse()));
        }
      }
    }
    for (LinearRing hole : holes) {
      List<?> near = index.query(hole.getEnvelopeInternal());
      // One in no shell is a shell that was written the wrong way round.
      near.stream()
          .map(number -> shells.get((Integer) number))
          .filter(shell -> shell.holds(hole))
          .min(Comparator.comparingDouble(shell -> shell.area))
          .ifPresentOrElse(
              shell -> shell.holes.add(hole.reverse()), () -> shells.add(new Shell(hole)));
    }
    return shells.stream()
        .map(one -> VectorMap.SHAPES.createPolygon(one.ring, one.holes.toArray(LinearRing[]::new)))
        .toList();
  }
}
