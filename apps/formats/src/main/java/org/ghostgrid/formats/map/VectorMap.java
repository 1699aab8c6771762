package org.ghostgrid.formats.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;

/**
 * Shapes in the coordinates that they were written in.
 *
 * @param points how many were left out, having neither area nor length
 */
public record VectorMap(Geometry geometry, Format format, Crs crs, int points) {
  static final GeometryFactory SHAPES = new GeometryFactory();
  static final int MAX_NESTING = 64;
  private static final double MAX_COORDINATE = 1e15;
  private static final int MAX_BYTES = 64 << 20;

  /** The syntax. */
  public enum Format {
    GEOJSON,
    WKT
  }

  /** What the text says of its coordinate system. */
  public enum Crs {
    UNSTATED,
    GEOGRAPHIC,
    PROJECTED;

    /** From an EPSG code, a URN or a URL. Any other name says nothing that can be relied on. */
    static Crs named(String name) {
      // Those in degrees: OGC's own, EPSG's block for them, and four later national ones.
      if (name.matches(
          "(?is).*(CRS:?(84h?|83|27)|WGS ?84)|(.*\\D)?(4\\d{3}|6318|6668|7844|8086)")) {
        return GEOGRAPHIC;
      }
      return name.matches("(?is)(.*(EPSG|ESRI).*\\D|EPSG|ESRI)?\\d{4,6}|.*\\bUTM\\b.*")
          ? PROJECTED
          : UNSTATED;
    }
  }

  /** Tells the format from the content. Throws {@link BadInput} if that is wrong. */
  public static VectorMap read(Path file) throws IOException {
    if (Files.exists(file) && (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES)) {
      throw new IOException("it must be a regular file of at most " + Wording.size(MAX_BYTES));
    }
    String text =
        TextFile.withPlainSpaces(TextFile.read(file, MAX_BYTES))
            .lines()
            .map(line -> TextFile.isFence(line) ? "" : line)
            .collect(Collectors.joining("\n", "", "\n"));
    String start = text.stripLeading();
    if (text.indexOf('\0') >= 0 || start.startsWith("<")) {
      throw new BadInput(
          0, "is neither GeoJSON nor WKT; export it as one of them, with QGIS or ogr2ogr");
    }
    return start.startsWith("{") || start.startsWith("[") || start.startsWith("/")
        ? GeoJson.parse(text)
        : Wkt.parse(text);
  }

  static VectorMap of(List<Geometry> shapes, Format format, Crs crs) {
    List<Geometry> kept = new ArrayList<>();
    int[] points = {0};
    GeometryFilter sorter =
        part -> {
          if (part instanceof GeometryCollection || part.isEmpty()) {
            return;
          }
          if (part.getDimension() == 0) {
            points[0]++;
          } else {
            kept.add(part);
          }
        };
    shapes.forEach(shape -> shape.apply(sorter));
    if (kept.isEmpty()) {
      throw new BadInput(0, "has no polygons or lines" + (points[0] > 0 ? ", only points" : ""));
    }
    return new VectorMap(
        SHAPES.createGeometryCollection(kept.toArray(Geometry[]::new)), format, crs, points[0]);
  }

  static Coordinate checked(Coordinate at, long line) {
    if (!(Math.abs(at.x) <= MAX_COORDINATE && Math.abs(at.y) <= MAX_COORDINATE)) {
      throw new BadInput(line, "coordinates must be finite numbers between -1e15 and 1e15");
    }
    return at;
  }
}
