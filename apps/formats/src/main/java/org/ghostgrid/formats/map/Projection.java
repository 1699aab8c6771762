package org.ghostgrid.formats.map;

import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Turns degrees into metres east and north of an origin, with the scale that the WGS 84 ellipsoid
 * has at the middle of the map. Every machine gets the same bits.
 */
public record Projection(
    double longitude, double latitude, double metresPerDegreeEast, double metresPerDegreeNorth) {
  private static final double EQUATOR_RADIUS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;
  private static final double RADIANS_PER_DEGREE = StrictMath.PI / 180;

  /** The origin is the map's south-west corner. */
  public static Projection of(Envelope degrees) {
    double middle = (degrees.getMinY() + degrees.getMaxY()) / 2 * RADIANS_PER_DEGREE;
    double sine = StrictMath.sin(middle);
    double w = 1 - ECCENTRICITY_SQUARED * sine * sine;
    double across = EQUATOR_RADIUS / StrictMath.sqrt(w);
    return new Projection(
        degrees.getMinX(),
        degrees.getMinY(),
        RADIANS_PER_DEGREE * across * StrictMath.cos(middle),
        RADIANS_PER_DEGREE * across * (1 - ECCENTRICITY_SQUARED) / w);
  }

  /** By what fraction, at most, lengths from east to west are wrong on a map. */
  public static double distortion(Envelope degrees) {
    double middle =
        StrictMath.cos((degrees.getMinY() + degrees.getMaxY()) / 2 * RADIANS_PER_DEGREE);
    double polar =
        StrictMath.cos(Math.max(-degrees.getMinY(), degrees.getMaxY()) * RADIANS_PER_DEGREE);
    return Math.min(1, middle / polar - 1);
  }

  public Geometry toMetres(Geometry degrees) {
    Geometry copy = degrees.copy();
    CoordinateFilter move =
        point -> {
          point.x = (point.x - longitude) * metresPerDegreeEast;
          point.y = (point.y - latitude) * metresPerDegreeNorth;
        };
    copy.apply(move);
    copy.geometryChanged();
    return copy;
  }
}
