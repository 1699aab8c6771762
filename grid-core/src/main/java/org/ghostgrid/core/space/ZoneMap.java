package org.ghostgrid.core.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ghostgrid.model.Zones;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** Named polygons, on a grid whose squares know which of them they meet. Any thread may use it. */
public final class ZoneMap implements Zones {
  private static final int SQUARES_PER_ZONE = 4096;
  private static final int MAX_SIDE = 2048;
  private static final int[] NOBODY = {};

  private final List<String> names;
  private final Shape[] shapes;
  private final Envelope box = new Envelope();
  private final int side;

  /** By square, the zones that it may meet, in order. Squares share their arrays. */
  private final int[][] candidates;

  /**
   * By square, 2 more than the zone of all its points, or 0 while that is unknown. Threads may race
   * to set one, which does no harm.
   */
  private final int[] settled;

  /** The squares that a border may cross. */
  private final BitSet isMixed = new BitSet();

  /** Takes each zone's polygons, by its name. */
  public ZoneMap(Map<String, Geometry> zones) {
    names = List.copyOf(zones.keySet());
    shapes = zones.values().stream().map(Shape::new).toArray(Shape[]::new);
    zones.values().forEach(zone -> box.expandToInclude(zone.getEnvelopeInternal()));
    side = (int) Math.min(MAX_SIDE, 1 + Math.sqrt((double) SQUARES_PER_ZONE * shapes.length));
    candidates = new int[side * side][];
    Arrays.fill(candidates, NOBODY);
    settled = new int[side * side];
    for (int zone = 0; zone < shapes.length; zone++) {
      enlist(zone);
    }
  }

  private void enlist(int zone) {
    Geometry area = shapes[zone].area();
    IdentityHashMap<int[], int[]> longer = new IdentityHashMap<>();
    forSquares(
        area.getEnvelopeInternal(),
        square ->
            candidates[square] =
                longer.computeIfAbsent(
                    candidates[square],
                    old -> IntStream.concat(IntStream.of(old), IntStream.of(zone)).toArray()));
    for (Object ring : LinearComponentExtracter.getLines(area)) {
      Coordinate[] points = ((Geometry) ring).getCoordinates();
      for (int k = 1; k < points.length; k++) {
        forSquares(new Envelope(points[k - 1], points[k]), isMixed::set);
      }
    }
  }

  private void forSquares(Envelope part, IntConsumer action) {
    for (int row = rowOf(part.getMinY()); !part.isNull() && row <= rowOf(part.getMaxY()); row++) {
      for (int column = columnOf(part.getMinX()); column <= columnOf(part.getMaxX()); column++) {
        action.accept(row * side + column);
      }
    }
  }

  private int columnOf(double x) {
    return Math.min(side - 1, (int) ((x - box.getMinX()) / box.getWidth() * side));
  }

  private int rowOf(double y) {
    return Math.min(side - 1, (int) ((y - box.getMinY()) / box.getHeight() * side));
  }

  @Override
  public int count() {
    return names.size();
  }

  @Override
  public int at(double x, double y) {
    if (!box.covers(x, y)) {
      return NONE;
    }
    int square = rowOf(y) * side + columnOf(x);
    int known = settled[square];
    return known > 0 ? known - 2 : search(square, x, y);
  }

  private int search(int square, double x, double y) {
    int found = NONE;
    for (int k = 0; k < candidates[square].length && found == NONE; k++) {
      found = shapes[candidates[square][k]].covers(x, y) ? candidates[square][k] : NONE;
    }
    if (!isMixed.get(square)) {
      settled[square] = found + 2;
    }
    return found;
  }

  @Override
  public String name(int zone) {
    if (zone < 0 || zone >= count()) {
      throw new IllegalArgumentException("there is no zone " + zone + " among " + count());
    }
    return names.get(zone);
  }
}
