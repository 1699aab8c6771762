package org.ghostgrid.formats.crs;

import org.ghostgrid.formats.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/**
 * Turns degrees into metres east and north of an origin, with the scale that the WGS 84 ellipsoid
 * has at the middle of the map. Every machine gets the same bits.
 */
public record LocalProjection(
    double longitude, double latitude, double metresPerDegreeEast, double metresPerDegreeNorth) {
  static final String NAME = "Local_metres";
  static final double EQUATOR_RADIUS = 6_378_137;
  static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;
  private static final double RADIANS_PER_DEGREE = StrictMath.PI / 180;

  /** The origin is the map's south-west corner. */
  public static LocalProjection of(Envelope degrees) {
    double middle = (degrees.getMinY() + degrees.getMaxY()) / 2 * RADIANS_PER_DEGREE;
    double sine = StrictMath.sin(middle);
    double w = 1 - ECCENTRICITY_SQUARED * sine * sine;
    double across = EQUATOR_RADIUS / StrictMath.sqrt(w);
    return new LocalProjection(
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

  void toMetres(double[] point) {
    point[0] = (point[0] - longitude) * metresPerDegreeEast;
    point[1] = (point[1] - latitude) * metresPerDegreeNorth;
  }

  void toDegrees(double[] point) {
    point[0] = longitude + point[0] / metresPerDegreeEast;
    point[1] = latitude + point[1] / metresPerDegreeNorth;
  }

  /**
   * For a GIS, given the origin in WGS 84. This is the equirectangular projection of a sphere, in a
   * unit near a metre. That cannot have degrees wider than they are high, as they are within 6.6
   * degrees of the equator; there Mercator's is within a metre of it on a map 20 km high.
   */
  String wellKnownText(double originLongitude, double originLatitude) {
    double unit = EQUATOR_RADIUS * RADIANS_PER_DEGREE / metresPerDegreeNorth;
    double ratio = metresPerDegreeEast / metresPerDegreeNorth;
    double parallel = StrictMath.acos(ratio) / RADIANS_PER_DEGREE;
    double northing = -originLatitude * metresPerDegreeNorth;
    if (ratio > 1) {
      double across = metresPerDegreeEast / RADIANS_PER_DEGREE;
      double cosine = across / EQUATOR_RADIUS;
      double squared = (1 - cosine * cosine) / (1 - ECCENTRICITY_SQUARED * cosine * cosine);
      unit = 1;
      parallel = StrictMath.asin(Math.sqrt(Math.max(0, squared))) / RADIANS_PER_DEGREE;
      double sine = StrictMath.sin(originLatitude * RADIANS_PER_DEGREE);
      double eccentricity = Math.sqrt(ECCENTRICITY_SQUARED);
      northing = across * (eccentricity * atanh(eccentricity * sine) - atanh(sine));
    }
    return ("PROJCS[\"%s\",GEOGCS[\"GCS_%s\",DATUM[\"D_%2$s\",SPHEROID[\"%2$s\",6378137,%s]],"
            + "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"%s\"],"
            + "PARAMETER[\"False_Easting\",0],PARAMETER[\"False_Northing\",%s],"
            + "PARAMETER[\"Central_Meridian\",%s],PARAMETER[\"Standard_Parallel_1\",%s],"
            + "UNIT[\"%s\",%s]]")
        .formatted(
            NAME,
            ratio > 1 ? "WGS_1984" : "WGS_1984_Major_Auxiliary_Sphere",
            ratio > 1 ? "298.257223563" : "0",
            ratio > 1 ? "Mercator" : "Equidistant_Cylindrical",
            Numbers.print(northing),
            Numbers.print(originLongitude),
            Numbers.print(parallel),
            ratio > 1 ? "Meter" : "Ground_metre",
            Numbers.print(unit));
  }

  private static double atanh(double value) {
    return StrictMath.log((1 + value) / (1 - value)) / 2;
  }
}
