package org.ghostgrid.formats.crs;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a system from well-known text in the wording of OGC or ESRI, as a {@code .prj} has it. */
final class WktSystem {
  /** PROJ's word for each projection, by a pattern for the {@linkplain WktNode#key names}. */
  private static final Map<String, String> PROJECTIONS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("transversemercator(complex)?|gausskruger", "tmerc"),
              Map.entry("lambertconformalconic([12]sp)?", "lcc"),
              Map.entry("albers(conicequalarea)?", "aea"),
              Map.entry("lambertazimuthalequalarea", "laea"),
              Map.entry("mercator([12]sp|auxiliarysphere)?|.*pseudomercator", "merc"),
              Map.entry("(double|oblique)stereographic", "sterea"),
              Map.entry("(polar)?stereographic((north|south)pole)?", "stere"),
              Map.entry("(hotine)?obliquemercator(azimuth.*)?|rectifiedskew.*", "omerc"),
              Map.entry("cassini(soldner)?", "cass"),
              Map.entry("krovak", "krovak"),
              Map.entry("newzealandmapgrid", "nzmg"),
              Map.entry("equidistantcylindrical|equirectangular|platecarree", "eqc"),
              Map.entry("(lambert)?cylindricalequalarea|behrmann", "cea"),
              Map.entry("azimuthalequidistant", "aeqd"),
              Map.entry("mollweide", "moll"),
              Map.entry("robinson", "robin"),
              Map.entry("sinusoidal", "sinu"),
              Map.entry("eckertiv", "eck4"),
              Map.entry("eckertvi", "eck6")));

  private static final Map<String, String> PARAMETERS =
      Map.ofEntries(
          Map.entry("falseeasting", "x_0"),
          Map.entry("falsenorthing", "y_0"),
          Map.entry("centralmeridian", "lon_0"),
          Map.entry("longitudeofcenter", "lon_0"),
          Map.entry("longitudeoforigin", "lon_0"),
          Map.entry("latitudeoforigin", "lat_0"),
          Map.entry("latitudeofcenter", "lat_0"),
          Map.entry("standardparallel1", "lat_1"),
          Map.entry("standardparallel2", "lat_2"),
          Map.entry("scalefactor", "k"),
          Map.entry("azimuth", "alpha"),
          Map.entry("rectifiedgridangle", "gamma"),
          Map.entry("xyplanerotation", "gamma"));

  private static final String WEB_SPHERE = "+a=6378137 +b=6378137";

  private WktSystem() {}

  /** Null for a local system, which is nowhere on the earth. Throws {@link BadInput}. */
  static @Nullable Crs read(String text) {
    WktNode root = WktNode.parse(text);
    WktNode system = root.keyword().startsWith("comp") ? root.get("(proj|geog|geod)cr?s") : root;
    if (system.keyword().matches("local_cs|engcrs")) {
      return null;
    }
    Optional<Crs> known =
        system.find("authority|id").flatMap(id -> Crs.registered(id.text(0), id.text(1)));
    if (known.isPresent()) {
      return known.get();
    }
    String definition =
        switch (system.keyword()) {
          case "geogcs" -> "+proj=longlat " + datum(system) + " +to_meter=" + degrees(system);
          case "projcs" -> projected(system);
          default -> throw new BadInput("it is WKT 2 with no known code, or no system for maps");
        };
    String name = Wording.quote(system.text(0));
    return new Crs(name, new ProjDefinition(definition), () -> Optional.of(text.strip()));
  }

  /** In its unit of angle, of which files give too few digits. */
  private static double degrees(WktNode geographic) {
    return Math.rint(1e6 * Math.toDegrees(geographic.get("unit").number(1))) / 1e6;
  }

  private static String datum(WktNode geographic) {
    WktNode datum = geographic.get("datum");
    WktNode ellipsoid = datum.get("spheroid");
    double major = ellipsoid.number(1);
    double minor = ellipsoid.number(2) == 0 ? major : major * (1 - 1 / ellipsoid.number(2));
    String own = "+a=" + Numbers.print(major) + " +b=" + Numbers.print(minor);
    Optional<String> stated =
        datum.find("towgs84").map(shift -> own + " +towgs84=" + String.join(",", shift.values()));
    Optional<String> registered =
        EpsgTables.ofDatum(datum.text(0))
            .filter(unused -> major != minor)
            .map(entry -> new ProjDefinition(entry.definition()).datum());
    double meridian = geographic.find("primem").map(node -> node.number(1)).orElse(0.0);
    // Paris is given in degrees or in grads, whatever the unit.
    String from = Math.abs(meridian - 2.47) < 0.14 ? "paris" : Numbers.print(meridian);
    return stated.or(() -> registered).orElse(own) + (meridian == 0 ? "" : " +pm=" + from);
  }

  private static String projected(WktNode system) {
    WktNode geographic = system.get("geogcs");
    double metres = system.get("unit").number(1);
    String method = WktNode.key(system.get("projection").text(0));
    Map<String, Double> values = new LinkedHashMap<>();
    for (WktNode parameter : system.all("parameter").toList()) {
      String key = PARAMETERS.get(WktNode.key(parameter.text(0)));
      if (key != null) {
        double unit = key.matches("[xy]_0") ? metres : key.equals("k") ? 1 : degrees(geographic);
        values.put(key, unit * parameter.number(1));
      }
    }
    String projection =
        PROJECTIONS.entrySet().stream()
            .filter(entry -> method.matches(entry.getKey()))
            .map(entry -> adapt(entry.getValue(), method, values))
            .findFirst()
            .orElse("other" + method);
    boolean web =
        (method + WktNode.key(system.text(0)))
            .matches(".*(auxiliarysphere|(pseudo|web)mercator).*");
    StringBuilder text = new StringBuilder("+proj=" + projection);
    values.forEach((key, value) -> text.append(" +" + key + "=" + Numbers.print(value)));
    return text
        + " "
        + (web ? WEB_SPHERE : datum(geographic))
        + " +to_meter="
        + Numbers.print(metres);
  }

  /** Renames the parameters that a projection means otherwise, and returns its own words. */
  private static String adapt(String projection, String method, Map<String, Double> values) {
    switch (projection) {
      case "merc", "eqc", "cea" ->
          values.put("lat_ts", values.getOrDefault("lat_1", method.equals("behrmann") ? 30.0 : 0));
      case "lcc" -> values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
      case "stere" -> {
        if (!method.equals("stereographic")) {
          double parallel = values.getOrDefault("lat_1", values.getOrDefault("lat_0", 90.0));
          values.put("lat_ts", parallel);
          values.put("lat_0", Math.copySign(90, parallel));
        }
      }
      case "omerc" -> {
        double azimuth = values.getOrDefault("alpha", 0.0);
        if (azimuth == 90) {
          return "somerc";
        }
        values.putIfAbsent("gamma", azimuth);
        values.put("lonc", values.getOrDefault("lon_0", 0.0));
        values.remove("lon_0");
        return method.matches(".*naturalorigin|hotineobliquemercator") ? "omerc +no_uoff" : "omerc";
      }
      default -> {}
    }
    return projection;
  }
}
