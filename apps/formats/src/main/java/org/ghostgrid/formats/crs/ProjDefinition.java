package org.ghostgrid.formats.crs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ghostgrid.formats.text.Numbers;

/** A system as PROJ's parameters, put so that Proj4J reads them as PROJ does. */
final class ProjDefinition {

  private static final Map<String, Double> METRES =
      Map.of("m", 1.0, "km", 1000.0, "ft", 0.3048, "us-ft", 1200 / 3937.0, "link", 0.201168);

  private final Map<String, String> values = new LinkedHashMap<>();

  ProjDefinition(String text) {
    Matcher parameter = Pattern.compile("\\+(\\w+)(?:=(\\S+))?").matcher(text);
    while (parameter.find()) {
      values.put(parameter.group(1), Objects.requireNonNullElse(parameter.group(2), ""));
    }
    values.keySet().removeAll(List.of("no_defs", "wktext", "vunits", "geoidgrids", "vto_meter"));
    Optional.ofNullable(METRES.get(get("units")))
        .ifPresent(metres -> values.put("to_meter", Numbers.print(metres)));
    values.remove("units");
    // Proj4J's plain form is metres off at a zone's edge, and its Mercator ignores lat_ts.
    if (get("proj").equals("tmerc") && !isSphere()) {
      values.put("proj", "etmerc");
    } else if (get("proj").equals("merc") && number("lat_ts", 0) != 0) {
      double sine = StrictMath.sin(Math.toRadians(number("lat_ts", 0)));
      double squared = isSphere() ? 0 : LocalProjection.ECCENTRICITY_SQUARED;
      values.remove("k_0");
      values.put("k", Numbers.print(Math.sqrt((1 - sine * sine) / (1 - squared * sine * sine))));
    } else if (isPolar()) {
      values.putIfAbsent("lat_ts", get("lat_0"));
    }
  }

  private String get(String key) {
    return values.getOrDefault(key, "");
  }

  private double number(String key, double byDefault) {
    return values.containsKey(key) ? Numbers.finite(get(key)) : byDefault;
  }

  private boolean isSphere() {
    return values.containsKey("a") && number("a", 0) == number("b", -1);
  }

  private boolean isPolar() {
    return get("proj").equals("stere") && Math.abs(number("lat_0", 0)) == 90;
  }

  boolean isGeographic() {
    return get("proj").equals("longlat");
  }

  /** Metres in a unit; for a geographic system, degrees. */
  double unit() {
    return number("to_meter", 1);
  }

  /** Longitude and latitude on its own datum. */
  String base() {
    return "+proj=longlat " + datum();
  }

  /** Whether its longitudes and latitudes are simply those of WGS 84, as a sphere's are taken. */
  boolean hasNoDatum() {
    return isSphere() && !values.containsKey("towgs84");
  }

  /** The parameters of its datum and ellipsoid alone. */
  String datum() {
    return print("datum|ellps|a|b|towgs84");
  }

  /** For Proj4J, which knows no other unit of angle than degrees. */
  String inDegrees() {
    return print(isGeographic() ? "(?!to_meter).*" : "(?!nadgrids).*");
  }

  private String print(String keys) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().matches(keys))
        .map(
            entry ->
                "+" + entry.getKey() + (entry.getValue().isEmpty() ? "" : "=") + entry.getValue())
        .collect(Collectors.joining(" "));
  }

  @Override
  public String toString() {
    return print(".*");
  }
}
