package org.ghostgrid.formats.crs;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A coordinate system. Its first coordinate grows to the east, whatever its register says. */
public final class Crs {
  /** Longitude and latitude, as GPS gives them. */
  public static final Crs WGS84 =
      new Crs(
          "EPSG:4326",
          new ProjDefinition("+proj=longlat +datum=WGS84"),
          () -> EpsgTables.wellKnownText("4326"));

  private static final int MAX_PRJ_BYTES = 1 << 16;
  private static final int MAX_NAME_CHARS = 500;
  private static final Pattern CODE =
      Pattern.compile("(?is)(?:.*?(EPSG|ESRI)(?:.*\\D)?|.*\\D(?=4\\d{3}$))?(\\d{4,6})");
  private static final Pattern UTM = Pattern.compile("(?is).*\\bUTM\\b.*");

  /** The codes that web maps have had. */
  private static final Set<String> WEB_MERCATOR = Set.of("900913", "102100", "102113");

  private final String name;
  private final ProjDefinition definition;
  private final Supplier<Optional<String>> text;

  /** If there is one, this system is its metres, and the definition is that of its degrees. */
  private final @Nullable LocalProjection local;

  Crs(String name, ProjDefinition definition, Supplier<Optional<String>> text) {
    this(name, definition, text, null);
  }

  private Crs(
      String name,
      ProjDefinition definition,
      Supplier<Optional<String>> text,
      @Nullable LocalProjection local) {
    this.name = name;
    this.definition = definition;
    this.text = text;
    this.local = local;
  }

  /** Reads the likes of {@code EPSG:32632}. Throws {@link BadInput} unless it is a known one. */
  public static Crs parse(String code) {
    Crs named = named(code).orElse(null);
    if (named == null || named.definition.toString().matches("\\+proj=other")) {
      throw new BadInput(
          Wording.quote(code) + " is no coordinate system that is known here; write EPSG:N");
    }
    return named;
  }

  /** From a code, a URN or a URL. Empty for a name that says nothing that can be relied on. */
  public static Optional<Crs> named(String name) {
    if (name.length() > MAX_NAME_CHARS) {
      return Optional.empty();
    }
    if (name.matches("(?is).*(CRS:?(84h?|83)|WGS ?84)")) {
      return Optional.of(WGS84);
    }
    Matcher code = CODE.matcher(name.replaceFirst("(?i)CRS:?27$", "EPSG:4267"));
    if (!code.matches()) {
      return UTM.matcher(name).matches() ? Optional.of(unknown(name)) : Optional.empty();
    }
    String register = Objects.requireNonNullElse(code.group(1), "EPSG");
    return registered(register, code.group(2))
        .or(() -> Optional.of(unknown(register + ":" + code.group(2))));
  }

  /** It can be a world's system, but nothing can be converted to it. */
  private static Crs unknown(String name) {
    String projection = name.matches("(?i)EPSG:4\\d{3}") ? "longlat" : "other";
    return new Crs(Wording.quote(name), new ProjDefinition("+proj=" + projection), Optional::empty);
  }

  static Optional<Crs> registered(String register, String given) {
    String code = WEB_MERCATOR.contains(given) ? "3857" : given;
    if (!register.matches("(?i)epsg|esri")) {
      return Optional.empty();
    }
    // The registers share no code, and people write ESRI's as EPSG's.
    return Stream.of("epsg", "esri")
        .flatMap(one -> EpsgTables.system(one, code).map(found -> of(one, code, found)).stream())
        .findFirst();
  }

  private static Crs of(String register, String code, EpsgTables.Entry entry) {
    // The table leaves out that the French systems are in grads.
    boolean grads = entry.definition().matches(".*longlat.*pm=paris.*");
    ProjDefinition definition =
        new ProjDefinition(entry.definition() + (grads ? " +to_meter=0.9" : ""));
    String asProj =
        "PROJCS[\"%s\",GEOGCS[\"\",DATUM[\"\",SPHEROID[\"\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],PROJECTION[\"custom_proj4\"],UNIT[\"unit\",%s],EXTENSION[\"PROJ4\",\"%s\"],AUTHORITY[\"%s\",\"%s\"]]"
            .formatted(entry.name(), definition.unit(), definition, upper(register), code);
    return new Crs(
        upper(register) + ":" + code + " (" + entry.name() + ")",
        definition,
        () -> EpsgTables.wellKnownText(code).or(() -> Optional.of(asProj)));
  }

  private static String upper(String register) {
    return register.toUpperCase(Locale.ROOT);
  }

  /** That of the {@code .prj} beside a file. One that cannot be read only warns. */
  public static @Nullable Crs beside(UnpackedFile file, Warnings warnings) throws IOException {
    Optional<UnpackedFile> prj = file.beside("prj");
    try {
      return prj.isEmpty() ? null : ofText(TextFile.read(prj.get(), MAX_PRJ_BYTES).strip());
    } catch (BadInput | IOException e) {
      warnings.add(0, "its .prj is ignored: " + Wording.printable(String.valueOf(e.getMessage())));
      return null;
    }
  }

  /** From well-known text, a code, or the lines of an ArcInfo grid's file. */
  public static @Nullable Crs ofText(String text) {
    String lines = Wording.lower(text).replaceAll("\\s+", " ");
    Matcher old =
        Pattern.compile(
                "projection (?:geographic|utm (?:.* )?zone (-?\\d\\d?)) .*datum (?:wgs84|nad83).*")
            .matcher(lines);
    if (lines.length() < MAX_NAME_CHARS
        && old.matches()
        && !lines.matches(".* units (?!dd|meters).*")) {
      int zone = old.group(1) == null ? 0 : Integer.parseInt(old.group(1));
      boolean south = zone < 0 || lines.contains("yshift 10000000");
      return zone == 0 ? WGS84 : parse(Integer.toString((south ? 32700 : 32600) + Math.abs(zone)));
    }
    return lines.matches("(epsg|esri):\\d+") ? parse(text) : WktSystem.read(text);
  }

  /** The code of the UTM zone that a place is in. */
  public static String zoneAt(double longitude, double latitude) {
    int zone = 1 + Math.floorMod((int) Math.floor(longitude / 6) + 30, 60);
    return "EPSG:" + ((latitude < 0 ? 32700 : 32600) + zone);
  }

  /** Metres on a small map in this geographic system. */
  public Crs localMetres(Envelope extent) {
    double unit = definition.unit();
    LocalProjection projection =
        LocalProjection.of(
            new Envelope(
                unit * extent.getMinX(),
                unit * extent.getMaxX(),
                unit * extent.getMinY(),
                unit * extent.getMaxY()));
    return new Crs(
        "metres east and north of longitude %s, latitude %s"
            .formatted(Numbers.print(projection.longitude()), Numbers.print(projection.latitude())),
        definition,
        () -> {
          Coordinate origin = new Coordinate(extent.getMinX(), extent.getMinY());
          Conversion.between(this, WGS84).apply(origin);
          return Optional.of(projection.wellKnownText(origin.x, origin.y));
        },
        projection);
  }

  public boolean isGeographic() {
    return local == null && definition.isGeographic();
  }

  public boolean isLocal() {
    return local != null;
  }

  public boolean isConvertible() {
    return definition.isTrusted();
  }

  /** Whether it is unknown how its datum lies to others, so that places may be far off. */
  public boolean hasUnknownShift() {
    return definition.hasUnknownShift();
  }

  public boolean sharesDatumWith(Crs other) {
    return definition.datum().equals(other.definition.datum());
  }

  /** Of a system that is not geographic. */
  public double metresPerUnit() {
    return local == null ? definition.unit() : 1;
  }

  /** In the plural. */
  public String unit() {
    double metres = metresPerUnit();
    if (isGeographic()) {
      return metres == 1 ? "degrees" : "grads";
    }
    if (Math.abs(metres - 0.3048) < 1e-4) {
      return metres > 0.3048003 ? "US survey feet" : "feet";
    }
    return Math.abs(metres - 1) < 0.02 ? "metres" : "units of " + Numbers.print(metres) + " m";
  }

  /** The content of a {@code .prj} file, if it is known. */
  public Optional<String> wellKnownText() {
    return text.get();
  }

  ProjDefinition definition() {
    return definition;
  }

  @Nullable LocalProjection local() {
    return local;
  }

  @Override
  public String toString() {
    return name;
  }
}
