package org.ghostgrid.formats.map;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.gdal.Gdal;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.table.ParquetText;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;

/**
 * Features in the coordinates that they were written in.
 *
 * @param crs null if it states none
 * @param attributes their names; none unless they were asked for
 */
public record VectorMap(
    List<Feature> features, Format format, @Nullable Crs crs, List<String> attributes) {
  static final GeometryFactory SHAPES = new GeometryFactory();
  static final int MAX_NESTING = 64;

  /** The attribute for the id that a feature has beside its attributes. */
  static final String OWN_ID = "@id";

  private static final double MAX_COORDINATE = 1e15;

  /** Reading a map takes several times its size. */
  static final int MAX_BYTES = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

  /** The syntax. */
  public enum Format {
    GEOJSON,
    WKT,
    SHP,
    CSV,
    GRAPH;

    /** Whether a file that states no system may well be in degrees, as those of a GIS may. */
    public boolean isOftenInDegrees() {
      return this != WKT && this != CSV;
    }
  }

  /**
   * A shape, which is empty if the file has none for it.
   *
   * @param values by attribute, as text with decimal points; null or left off where there is none
   */
  public record Feature(Geometry shape, List<@Nullable String> values) {
    public @Nullable String value(int column) {
      return column >= 0 && column < values.size() ? values.get(column) : null;
    }
  }

  /** Whether a file is a map by its first bytes, and not a table. */
  public static boolean isMap(UnpackedFile file) throws IOException {
    if (ParquetText.isParquet(file)) {
      return false;
    }
    if (Shapefile.isPartOfOne(file) || Gdal.foreignFormat(file).isPresent()) {
      return true;
    }
    String start = withoutFences(TextFile.of(file).start()).stripLeading();
    return start.startsWith("{") || start.matches("(?s)\\[\\s*\\{.*") || Wkt.begins(start);
  }

  private static String withoutFences(String text) {
    return TextFile.withPlainSpaces(text)
        .lines()
        .map(line -> TextFile.isFence(line) ? "" : line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /**
   * Tells the format from the content. Throws {@link BadInput} if that is wrong.
   *
   * @param mayLackThem whether a shapefile with no attributes will do, though they are asked for
   */
  public static VectorMap read(UnpackedFile file, boolean withAttributes, boolean mayLackThem)
      throws IOException {
    if (Shapefile.isPartOfOne(file)) {
      return Shapefile.read(file, withAttributes && !(mayLackThem && file.beside("dbf").isEmpty()));
    }
    if (Files.size(file.path()) > MAX_BYTES) {
      throw tooLarge("a map");
    }
    if (GraphFile.mayHaveAttributes(file)) {
      return GraphMap.of(GraphFile.readAsMap(file), file.settings());
    }
    Optional<VectorMap> table = isMap(file) ? Optional.empty() : ShapeTable.read(TextFile.of(file));
    if (table.isPresent()) {
      return table.get().withCrs(Crs.beside(file));
    }
    String text = withoutFences(TextFile.read(file, MAX_BYTES));
    String start = text.stripLeading();
    if (text.indexOf('\0') >= 0 || start.startsWith("<")) {
      throw new BadInput(
          0, "is no shapefile, GeoJSON or WKT; export it as one of them, with QGIS or ogr2ogr");
    }
    return start.startsWith("{") || start.startsWith("[") || start.startsWith("/")
        ? GeoJson.parse(text, withAttributes)
        : Wkt.parse(text);
  }

  /** All of one of a shapefile's files. */
  static byte[] readPart(UnpackedFile file, String extension) throws IOException {
    try (InputStream in = file.open()) {
      byte[] content = in.readNBytes(MAX_BYTES + 1);
      if (content.length > MAX_BYTES) {
        throw tooLarge("its " + extension);
      }
      return content;
    }
  }

  private static IOException tooLarge(String what) {
    return new IOException(
        "%s may have at most 1 GB, and an eighth of the heap; here, %s. Give more heap with JAVA_OPTS=-Xmx8g"
            .formatted(what, Wording.size(MAX_BYTES)));
  }

  private VectorMap withCrs(@Nullable Crs stated) {
    return new VectorMap(features, format, stated == null ? crs : stated, attributes);
  }

  /** Its polygons and lines. Throws {@link BadInput} if there are none. */
  public Geometry outlines() {
    List<Geometry> kept = parts(part -> part.getDimension() > 0);
    if (kept.isEmpty()) {
      throw new BadInput(0, "has no polygons or lines" + (points() > 0 ? ", only points" : ""));
    }
    return SHAPES.createGeometryCollection(kept.toArray(Geometry[]::new));
  }

  /** The attribute with a name in any letter case, or -1. */
  public int column(String name) {
    return attributes.contains(name)
        ? attributes.indexOf(name)
        : attributes.stream().map(Wording::lower).toList().indexOf(Wording.lower(name));
  }

  /** The attribute that identifies the features, or -1. */
  public int idColumn() {
    return column("id") >= 0 ? column("id") : column(OWN_ID);
  }

  public int points() {
    return parts(part -> part.getDimension() == 0).size();
  }

  public Envelope extent() {
    Envelope box = new Envelope();
    features.forEach(feature -> box.expandToInclude(feature.shape.getEnvelopeInternal()));
    return box;
  }

  private List<Geometry> parts(Predicate<Geometry> wanted) {
    List<Geometry> kept = new ArrayList<>();
    GeometryFilter sorter =
        part -> {
          if (!(part instanceof GeometryCollection) && !part.isEmpty() && wanted.test(part)) {
            kept.add(part);
          }
        };
    features.forEach(feature -> feature.shape.apply(sorter));
    return kept;
  }

  static Geometry together(List<? extends Geometry> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : SHAPES.createGeometryCollection(parts.toArray(Geometry[]::new));
  }

  static Coordinate checked(Coordinate at, long line) {
    if (!(Math.abs(at.x) <= MAX_COORDINATE && Math.abs(at.y) <= MAX_COORDINATE)) {
      throw new BadInput(line, "coordinates must be finite numbers between -1e15 and 1e15");
    }
    return at;
  }
}
