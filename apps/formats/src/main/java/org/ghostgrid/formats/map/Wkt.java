package org.ghostgrid.formats.map;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Well-known text: any number of shapes, each on one line or several. JTS reads each shape. */
public final class Wkt {
  private static final String HEAD =
      "(?:SRID\\s*=\\s*(\\d{1,9})\\s*;\\s*)?((?:(?:MULTI)?(?:POLYGON|LINESTRING|POINT)|LINEARRING|GEOMETRYCOLLECTION)\\s*(?:ZM|Z|M)?\\s*)(?:EMPTY|(?=\\())";
  private static final Pattern START = Pattern.compile(HEAD, Pattern.CASE_INSENSITIVE);

  /** What may stand between shapes, as when they are the one column of a CSV file. */
  private static final Pattern FILLER =
      Pattern.compile("(?i)(?:[\\s,;\"']++|#.*+|(?:wkt|geometry|geom)\\b)*+");

  private static final Pattern LINE_IN_MESSAGE = Pattern.compile(" \\(line (\\d+)\\)");

  private final String text;
  private int at;
  private long line = 1;
  private @Nullable String srid;
  private @Nullable Crs crs;

  private Wkt(String text) {
    this.text = text;
  }

  /** Whether a config's value is meant as a shape, even a misspelt one, rather than as a file. */
  public static boolean isShape(String value) {
    boolean bracketed = value.endsWith(")") && value.contains(",");
    return (bracketed || START.matcher(value).lookingAt()) && !value.matches("(?s).*\\.[a-zA-Z]+");
  }

  static boolean begins(String text) {
    Wkt reader = new Wkt(text);
    return reader.skipFiller() && START.matcher(text).region(reader.at, text.length()).lookingAt();
  }

  /** Throws {@link BadInput}. */
  public static VectorMap parse(String text) {
    Wkt reader = new Wkt(text.replace('\u2212', '-'));
    List<VectorMap.Feature> shapes = new ArrayList<>();
    while (reader.skipFiller()) {
      shapes.add(new VectorMap.Feature(reader.shape(), List.of()));
    }
    return new VectorMap(shapes, VectorMap.Format.WKT, reader.crs, List.of());
  }

  private boolean skipFiller() {
    Matcher filler = FILLER.matcher(text).region(at, text.length());
    advanceTo(filler.lookingAt() ? filler.end() : at);
    return at < text.length();
  }

  private Geometry shape() {
    Matcher start = START.matcher(text).region(at, text.length());
    if (!start.lookingAt()) {
      throw new BadInput(
          line,
          "expected a shape such as POLYGON ((0 0, 9 0, 9 9, 0 0)), not "
              + Wording.quote(text.substring(at).lines().findFirst().orElse("")));
    }
    Crs stated =
        start.group(1) == null || start.group(1).equals(srid)
            ? null
            : Crs.named(start.group(1)).orElse(null);
    if (stated != null) {
      if (crs != null && !(crs.isGeographic() && stated.isGeographic())) {
        throw new BadInput(line, "this shape's SRID is not that of those before it");
      }
      srid = start.group(1);
      crs = stated;
    }
    int end = start.end() > start.end(2) ? start.end() : closing(start.end());
    Geometry shape = read(text.substring(start.start(2), end));
    for (Coordinate point : shape.getCoordinates()) {
      VectorMap.checked(point, line);
    }
    advanceTo(end);
    return shape;
  }

  private Geometry read(String shape) {
    try {
      return new WKTReader(VectorMap.SHAPES).read(shape);
    } catch (ParseException e) {
      Matcher where = LINE_IN_MESSAGE.matcher(String.valueOf(e.getMessage()));
      long within = where.find() ? Long.parseLong(where.group(1)) - 1 : 0;
      throw new BadInput(
          line + within,
          "this is not valid WKT, whose points are x y with commas between them: "
              + Wording.quote(where.replaceFirst("")));
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          line,
          "a line needs two points, and a polygon's ring must end at its first: " + e.getMessage());
    }
  }

  /** Just past the bracket that closes the one here. JTS would recurse without a limit. */
  private int closing(int open) {
    int depth = 0;
    for (int i = open; i < text.length(); i++) {
      if (text.charAt(i) == '(' && ++depth > VectorMap.MAX_NESTING) {
        throw new BadInput(line, "brackets are nested over " + VectorMap.MAX_NESTING + " deep");
      }
      if (text.charAt(i) == ')' && --depth == 0) {
        return i + 1;
      }
    }
    throw new BadInput(line, "a bracket of this shape is never closed");
  }

  private void advanceTo(int end) {
    for (; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
  }
}
