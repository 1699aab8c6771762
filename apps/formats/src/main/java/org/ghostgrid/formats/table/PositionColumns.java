package org.ghostgrid.formats.table;

import java.util.List;
import java.util.Optional;

/** The names under which a table has its positions and its ids. */
public record PositionColumns(String x, String y, String id, boolean inDegrees) {
  public static final PositionColumns PLAIN = new PositionColumns("x", "y", "id", false);

  /** The first that a table has counts. Those of NetLogo and of GBIF are among them. */
  private static final List<PositionColumns> KNOWN =
      List.of(
          PLAIN,
          new PositionColumns("xcor", "ycor", "who", false),
          new PositionColumns("longitude", "latitude", "id", true),
          new PositionColumns("lon", "lat", "id", true),
          new PositionColumns("long", "lat", "id", true),
          new PositionColumns("lng", "lat", "id", true),
          new PositionColumns("decimallongitude", "decimallatitude", "id", true),
          new PositionColumns("easting", "northing", "id", false));

  /** Of a header in lower case. */
  public static Optional<PositionColumns> in(List<String> header) {
    return KNOWN.stream().filter(one -> header.containsAll(List.of(one.x, one.y))).findFirst();
  }
}
