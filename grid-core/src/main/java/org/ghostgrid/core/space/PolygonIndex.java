package org.ghostgrid.core.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Very many polygons that do not overlap. One overlay of them all would take time and memory beyond
 * their number, so they are taken a few at a time.
 */
final class PolygonIndex {
  /** With more points, a polygon is worth an index of its own. */
  private static final int FEW_POINTS = 100;

  private final List<Polygon> polygons;
  private final List<PointOnGeometryLocator> locators;
  private final STRtree tree;

  PolygonIndex(List<Polygon> polygons) {
    this.polygons = polygons;
    tree = treeOf(polygons);
    locators =
        polygons.stream()
            .map(
                one ->
                    one.getNumPoints() > FEW_POINTS
                        ? new IndexedPointInAreaLocator(one)
                        : new SimplePointInAreaLocator(one))
            .toList();
  }

  /** The union of valid polygons, of which only those whose boxes meet are overlaid. */
  static List<Polygon> union(List<Geometry> all) {
    STRtree tree = treeOf(all);
    BitSet taken = new BitSet();
    List<Polygon> union = new ArrayList<>();
    for (int first = 0; first < all.size(); first = taken.nextClearBit(first)) {
      List<Geometry> group = new ArrayList<>(List.of(all.get(first)));
      taken.set(first);
      for (int k = 0; k < group.size(); k++) {
        for (int other : near(tree, group.get(k).getEnvelopeInternal())) {
          if (!taken.get(other)) {
            taken.set(other);
            group.add(all.get(other));
          }
        }
      }
      union.addAll(polygonsOf(group.size() == 1 ? group.get(0) : OverlayNGRobust.union(group)));
    }
    return union;
  }

  static List<Polygon> polygonsOf(Geometry shapes) {
    List<?> found = PolygonExtracter.getPolygons(shapes);
    return found.stream().map(Polygon.class::cast).filter(one -> !one.isEmpty()).toList();
  }

  private static STRtree treeOf(List<? extends Geometry> shapes) {
    STRtree tree = new STRtree();
    for (int k = 0; k < shapes.size(); k++) {
      tree.insert(shapes.get(k).getEnvelopeInternal(), k);
    }
    tree.build();
    return tree;
  }

  private static int[] near(STRtree tree, Envelope box) {
    List<?> found = tree.query(box);
    return found.stream().mapToInt(Integer.class::cast).sorted().toArray();
  }

  List<Polygon> near(Rect box) {
    return IntStream.of(near(tree, box.envelope())).mapToObj(polygons::get).toList();
  }

  boolean covers(Coordinate point) {
    for (Object found : tree.query(new Envelope(point))) {
      if (locators.get((Integer) found).locate(point) != Location.EXTERIOR) {
        return true;
      }
    }
    return false;
  }
}
