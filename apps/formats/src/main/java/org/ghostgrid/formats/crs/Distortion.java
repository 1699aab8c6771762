package org.ghostgrid.formats.crs;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * By what share, at most, a system's lengths and areas on a map differ from the true ones in
 * metres. Both are infinite if that cannot be told.
 */
public record Distortion(double lengths, double areas) {
  private static final Distortion UNKNOWN =
      new Distortion(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final double[] SHARES = {0.02, 0.5, 0.98};

  /** The map is in that system. */
  public static Distortion of(Crs system, Envelope map) {
    if (system.isGeographic() || !system.isConvertible()) {
      return UNKNOWN;
    }
    Conversion toDegrees = Conversion.toOwnDegrees(system);
    List<Distortion> all = new ArrayList<>();
    for (double across : SHARES) {
      for (double up : SHARES) {
        all.add(
            at(
                map.getMinX() + across * map.getWidth(),
                map.getMinY() + up * map.getHeight(),
                toDegrees));
      }
    }
    // The corners of a map of the earth may be nowhere.
    return all.stream()
        .filter(one -> Double.isFinite(one.lengths))
        .reduce(
            (a, b) -> new Distortion(Math.max(a.lengths, b.lengths), Math.max(a.areas, b.areas)))
        .orElse(UNKNOWN);
  }

  /** From the axes of the ellipse on the ground that a small circle on the map stands for. */
  private static Distortion at(double x, double y, Conversion toDegrees) {
    double step = 100;
    Coordinate origin = toDegrees.apply(new Coordinate(x, y));
    LocalProjection ground = LocalProjection.of(new Envelope(origin));
    Coordinate east = toDegrees.apply(new Coordinate(x + step, y));
    Coordinate north = toDegrees.apply(new Coordinate(x, y + step));
    double[] a = {east.x, east.y};
    double[] b = {north.x, north.y};
    ground.toMetres(a);
    ground.toMetres(b);
    double area = Math.abs(a[0] * b[1] - a[1] * b[0]) / (step * step);
    double squares = (a[0] * a[0] + a[1] * a[1] + b[0] * b[0] + b[1] * b[1]) / (step * step);
    double sum = Math.sqrt(squares + 2 * area);
    double difference = Math.sqrt(Math.max(0, squares - 2 * area));
    return new Distortion(
        Math.max((sum + difference) / 2 - 1, 2 / (sum - difference) - 1), Math.abs(area - 1));
  }
}
