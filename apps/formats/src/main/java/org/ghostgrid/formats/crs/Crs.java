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
          true,
          () -> EpsgTables.wellKnownText("4326"));

  private static final int MAX_PRJ_BYTES = 1 << 16;
  private static final int MAX_NAME_CHARS = 500;
  private static final double WIDEST_AZIMUTHAL = 150;
  private static final Pattern CODE =
      Pattern.compile("(?is)(?:.*?(EPSG|ESRI)(?:.*\\D)?|.*\\D(?=4\\d{3}$))?(\\d{4,6})");
  private static final Pattern UTM = Pattern.compile("(?is).*\\bUTM\\b.*");

  /** The codes that web maps have had. */
  private static final Set<String> WEB_MERCATOR = Set.of("900913", "102100", "102113");

  private final String name;
  private final ProjDefinition definition;
  private final boolean isConvertible;
  private final Supplier<Optional<String>> text;

  /** If there is one, this system is its metres, and the definition is that of its degrees. */
  private final @Nullable LocalProjection local;

  Crs(
      String name,
      ProjDefinition definition,
      boolean isConvertible,
      Supplier<Optional<String>> text) {
    this(name, definition, isConvertible, text, null);
  }

  Crs(
      String name,
      ProjDefinition definition,
      boolean isConvertible,
      Supplier<Optional<String>> text,
      @Nullable LocalProjection local) {
    this.name = name;
    this.definition = definition;
    this.isConvertible = isConvertible;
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

  /** One that only GDAL can convert. */
  public static Crs unknown(String name) {
    String projection = name.matches("(?i)EPSG:4\\d{3}") ? "longlat" : "other";
    return new Crs(
        Wording.quote(name), new ProjDefinition("+proj=" + projection), false, Optional::empty);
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
        EpsgTables.isShownRight(code),
        () -> EpsgTables.wellKnownText(code).or(() -> Optional.of(asProj)));
  }

  private static String upper(String register) {
    return register.toUpperCase(Locale.ROOT);
  }

  /**
   * That of the {@code .prj} beside a file. One that cannot be read gives a system that cannot be
   * converted.
   */
  public static @Nullable Crs beside(UnpackedFile file) throws IOException {
    Optional<UnpackedFile> prj = file.beside("prj");
    String text = prj.isEmpty() ? "" : TextFile.read(prj.get(), MAX_PRJ_BYTES).strip();
    try {
      return text.isEmpty() ? null : ofText(text);
    } catch (BadInput e) {
      return new Crs(
          "that of its .prj (" + e.getMessage() + ")",
          new ProjDefinition("+proj=other"),
          false,
          () -> Optional.of(text));
    }
  }

  /** From well-known text or a code. */
  public static @Nullable Crs ofText(String text) {
    return text.matches("(?i)(epsg|esri):\\d+") ? parse(text) : WktSystem.read(text);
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
        isConvertible,
        () -> {
          Coordinate origin = new Coordinate(extent.getMinX(), extent.getMinY());
          Conversion.between(this, WGS84).apply(origin);
          return Optional.of(projection.wellKnownText(origin.x, origin.y));
        },
        projection);
  }

  /** Of one that was given by a code, such as {@code EPSG:32632}. */
  public String code() {
    return name.split(" ", 2)[0];
  }

  public boolean isGeographic() {
    return local == null && definition.isGeographic();
  }

  public boolean isLocal() {
    return local != null;
  }

  public boolean isConvertible() {
    return isConvertible;
  }

  /** Whether it is the other, as far as can be told with no conversion. */
  public boolean isLike(Crs other) {
    return name.equals(other.name)
        && definition.toString().equals(other.definition.toString())
        && wellKnownText().equals(other.wellKnownText());
  }

  /**
   * Metres in which areas are true, for a map of a continent or of the earth. It is given in WGS
   * 84.
   */
  public static Crs equalArea(Envelope degrees) {
    boolean isGlobal = degrees.getWidth() > WIDEST_AZIMUTHAL;
    long longitude = Math.round(degrees.centre().x);
    long latitude = Math.round(degrees.centre().y);
    return Objects.requireNonNull(
        ofText(
            ("PROJCS[\"Equal-area metres about longitude %s, latitude"
                    + " %s\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"%s\"],PARAMETER[\"False_Easting\",0],"
                    + "PARAMETER[\"False_Northing\",0],PARAMETER[\"Central_Meridian\",%1$s],PARAMETER[\"%s\",%2$s],UNIT[\"Meter\",1]]")
                .formatted(
                    isGlobal ? 0 : longitude,
                    isGlobal ? 30 : latitude,
                    isGlobal ? "Cylindrical_Equal_Area" : "Lambert_Azimuthal_Equal_Area",
                    isGlobal ? "Standard_Parallel_1" : "Latitude_Of_Origin")));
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
