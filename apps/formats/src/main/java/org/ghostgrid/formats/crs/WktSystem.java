package org.ghostgrid.formats.crs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Reads a system from well-known text in the wording of OGC or ESRI, as a {@code .prj} has it. One
 * with any part that is not known here cannot be converted.
 */
final class WktSystem {
  /** PROJ's word for each projection, by a pattern for the {@linkplain WktNode#key names}. */
  private static final Map<String, String> PROJECTIONS =
      Map.ofEntries(
          Map.entry("transversemercator|gausskruger", "tmerc"),
          Map.entry("lambertconformalconic([12]sp)?", "lcc"),
          Map.entry("albers(conicequalarea)?", "aea"),
          Map.entry("lambertazimuthalequalarea", "laea"),
          Map.entry("mercator([12]sp|auxiliarysphere)?|.*pseudomercator", "merc"),
          Map.entry("(double|oblique)stereographic", "sterea"),
          Map.entry("polarstereographic|stereographic(north|south)pole", "stere"),
          Map.entry("hotineobliquemercatorazimuthcenter", "somerc"),
          Map.entry("equidistantcylindrical|equirectangular|platecarree", "eqc"),
          Map.entry("(lambert)?cylindricalequalarea", "cea"),
          Map.entry("mollweide", "moll"),
          Map.entry("sinusoidal", "sinu"));

  private static final Map<String, String> PARAMETERS =
      Map.of(
          "falseeasting", "x_0",
          "falsenorthing", "y_0",
          "centralmeridian|longitudeof(center|(natural)?origin)", "lon_0",
          "latitudeof(center|(natural)?origin)", "lat_0",
          "standardparallel1", "lat_1",
          "standardparallel2", "lat_2",
          "scalefactor(atnaturalorigin)?", "k",
          "azimuth", "alpha",
          "rectifiedgridangle", "gamma",
          "auxiliaryspheretype", "sphere");

  /** The mean radius, in metres. The Moon and Mars have systems too. */
  private static final double EARTH = 6_371_000;

  private static final String WEB_SPHERE = "+a=6378137 +b=6378137";

  private final WktNode system;
  private final WktNode geographic;
  private final Map<String, Double> values = new LinkedHashMap<>();
  private boolean isKnown = true;

  private WktSystem(WktNode system) {
    this.system = system;
    geographic = system.keyword().equals("geogcs") ? system : system.get("geogcs");
  }

  /** Null for a local system, which is nowhere on the earth. Throws {@link BadInput}. */
  static @Nullable Crs read(String text) {
    WktNode root = WktNode.parse(text);
    WktNode system = root.keyword().startsWith("comp") ? root.get("(proj|geog|geod)cr?s") : root;
    if (system.keyword().matches("local_cs|engcrs")) {
      return null;
    }
    Optional<Crs> known =
        system.find("authority|id").flatMap(id -> Crs.registered(id.text(0), id.text(1)));
    if (known.isEmpty() && !system.keyword().matches("(geog|proj)cs")) {
      throw new BadInput("it is WKT 2 with no known code, or no system for maps");
    }
    return known.orElseGet(() -> new WktSystem(system).toCrs(text.strip()));
  }

  private Crs toCrs(String text) {
    String name = Wording.quote(system.text(0));
    if (system.keyword().equals("geogcs")) {
      ProjDefinition definition =
          new ProjDefinition("+proj=longlat " + datum() + " +to_meter=" + degrees());
      return new Crs(name, definition, isKnown, () -> Optional.of(text));
    }
    double metres = system.get("unit").number(1);
    String method = WktNode.key(system.get("projection").text(0));
    String projection = projection(method, metres);
    boolean isWeb =
        (method + WktNode.key(system.text(0)))
            .matches(".*(auxiliarysphere|(pseudo|web)mercator).*");
    String datum = isWeb ? WEB_SPHERE : datum();
    if (projection.equals("eqc")) {
      return new Crs(
          name,
          new ProjDefinition("+proj=longlat " + datum),
          isKnown,
          () -> Optional.of(text),
          plateCarree(metres));
    }
    StringBuilder words = new StringBuilder("+proj=" + projection);
    values.forEach((key, value) -> words.append(" +" + key + "=" + Numbers.print(value)));
    ProjDefinition definition =
        new ProjDefinition(words + " " + datum + " +to_meter=" + Numbers.print(metres));
    boolean isRight =
        isKnown
            && !projection.equals("other")
            && (!projection.equals("sinu") || definition.hasNoDatum());
    return new Crs(name, definition, isRight, () -> Optional.of(text));
  }

  /** Proj4J ignores its standard parallel. */
  private LocalProjection plateCarree(double metres) {
    double north = Math.toRadians(geographic.get("datum").get("spheroid").number(1));
    double east = north * StrictMath.cos(Math.toRadians(value("lat_ts")));
    return new LocalProjection(
        value("lon_0") - value("x_0") / east,
        value("lat_0") - value("y_0") / north,
        east / metres,
        north / metres);
  }

  private double value(String key) {
    return values.getOrDefault(key, 0.0);
  }

  /** In its unit of angle, of which files give too few digits. */
  private double degrees() {
    return Math.rint(1e6 * Math.toDegrees(geographic.get("unit").number(1))) / 1e6;
  }

  /** A sphere's longitudes and latitudes are taken for those of WGS 84. */
  private String datum() {
    WktNode datum = geographic.get("datum");
    WktNode ellipsoid = datum.get("spheroid");
    double major = ellipsoid.number(1);
    double minor = ellipsoid.number(2) == 0 ? major : major * (1 - 1 / ellipsoid.number(2));
    String own = "+a=" + Numbers.print(major) + " +b=" + Numbers.print(minor);
    Optional<String> shifted =
        datum
            .find("towgs84")
            .map(shift -> own + " +towgs84=" + String.join(",", shift.values()))
            .or(
                () ->
                    Optional.of(own)
                        .filter(unused -> major == minor && Math.abs(major / EARTH - 1) < 0.005))
            .or(
                () ->
                    EpsgTables.ofDatum(datum.text(0))
                        .map(entry -> new ProjDefinition(entry.definition()).datum()));
    isKnown &=
        shifted.isPresent()
            && geographic.find("primem").map(node -> node.number(1)).orElse(0.0) == 0;
    return shifted.orElse(own);
  }

  /** PROJ's word for it, or "other". It leaves the parameters as that means them. */
  private String projection(String method, double metres) {
    boolean isPlain =
        system.all("axis").allMatch(axis -> axis.text(1).matches("(?i)east|north"))
            && metres > 0
            && (system.find("extension").isEmpty() || system.text(0).contains("Pseudo"));
    for (WktNode parameter : system.all("parameter").toList()) {
      String key = lookUp(PARAMETERS, WktNode.key(parameter.text(0)));
      isPlain &= !key.equals("other");
      values.put(
          key,
          parameter.number(1) * (key.matches("[xy]_0") ? metres : key.equals("k") ? 1 : degrees()));
    }
    String projection = lookUp(PROJECTIONS, method);
    switch (projection) {
      case "merc", "eqc", "cea" -> values.put("lat_ts", value("lat_1"));
      case "lcc" -> values.putIfAbsent("lat_1", value("lat_0"));
      case "stere" -> {
        double parallel = values.getOrDefault("lat_1", values.getOrDefault("lat_0", 90.0));
        values.put("lat_ts", parallel);
        values.put("lat_0", Math.copySign(90, parallel));
      }
      case "somerc" -> isPlain &= value("alpha") == 90 && values.getOrDefault("gamma", 90.0) == 90;
      default -> {}
    }
    isPlain &= value("sphere") == 0;
    values.keySet().removeAll(List.of("sphere", "other"));
    return isPlain ? projection : "other";
  }

  private static String lookUp(Map<String, String> table, String name) {
    return table.entrySet().stream()
        .filter(entry -> name.matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("other");
  }
}
