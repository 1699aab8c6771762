package org.ghostgrid.formats.crs;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.ProjCoordinate;

/** The only user of Proj4J. It is reached through {@link StrictLoader}, by Java's own types. */
public final class Proj4jTransforms implements BiFunction<String, String, Consumer<double[]>> {
  private final CRSFactory factory = new CRSFactory();

  @Override
  public synchronized Consumer<double[]> apply(String from, String to) {
    CoordinateTransform transform =
        new BasicCoordinateTransform(
            factory.createFromParameters("from", from), factory.createFromParameters("to", to));
    return point -> {
      ProjCoordinate moved = new ProjCoordinate(Double.NaN, Double.NaN);
      try {
        // Some projections keep what they work on in fields.
        synchronized (transform) {
          if (Double.isFinite(point[0] + point[1])) {
            transform.transform(new ProjCoordinate(point[0], point[1]), moved);
          }
        }
      } catch (RuntimeException e) {
        moved.setValue(Double.NaN, Double.NaN);
      }
      point[0] = moved.x;
      point[1] = moved.y;
    };
  }
}
