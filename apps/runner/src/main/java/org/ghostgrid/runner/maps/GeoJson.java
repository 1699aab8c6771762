package org.ghostgrid.runner.maps;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/**
 * Reads GeoJSON into JTS shapes. JTS's own reader knows no lines, has no limits, and fails on null
 * geometries and on the usual form of {@code crs}.
 */
final class GeoJson {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Drawing.MAX_NESTING).build())
          .enable(
              // In Asian code pages, the second byte of a letter may be that of a backslash.
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** A position, or else a list of what is one level deeper. */
  private record Nest(long line, @Nullable Coordinate position, List<Nest> parts) {
    List<Nest> list() {
      if (position != null) {
        throw new BadLine(line, "the coordinates have too few brackets for their type");
      }
      return parts;
    }

    Coordinate point() {
      if (position == null) {
        throw new BadLine(line, "expected a position [x, y]; check the brackets against the type");
      }
      return position;
    }

    Coordinate[] points() {
      return list().stream().map(Nest::point).toArray(Coordinate[]::new);
    }
  }

  private final JsonParser in;
  private final List<Geometry> shapes = new ArrayList<>();
  private Drawing.Crs crs = Drawing.Crs.UNSTATED;

  private GeoJson(JsonParser in) {
    this.in = in;
  }

  /** Takes a collection, a feature or a geometry, or several in a row or in a list. */
  static Drawing parse(String text) throws IOException {
    try (JsonParser in = JSON.createParser(text)) {
      GeoJson reader = new GeoJson(in);
      try {
        while (in.nextToken() != null) {
          reader.objects();
        }
      } catch (StreamConstraintsException e) {
        throw new BadLine(
            reader.line(),
            "is nested over " + Drawing.MAX_NESTING + " deep, or has a value that is far too long");
      } catch (JsonEOFException e) {
        throw new BadLine(0, "ends before all its brackets are closed; is it cut short?");
      } catch (JsonProcessingException e) {
        String cause = e.getOriginalMessage().replaceFirst("(?s) \\((for|start marker) .*", "");
        throw new BadLine(
            in.currentLocation().getLineNr(), "is not valid JSON: " + Words.printable(cause));
      }
      return Drawing.of(reader.shapes, Drawing.Format.GEOJSON, reader.crs);
    }
  }

  private long line() {
    return in.currentTokenLocation().getLineNr();
  }

  private void objects() throws IOException {
    switch (in.currentToken()) {
      case START_OBJECT -> object();
      case START_ARRAY -> {
        while (in.nextToken() != JsonToken.END_ARRAY) {
          objects();
        }
      }
      case VALUE_NULL -> {}
      default ->
          throw new BadLine(line(), "expected a GeoJSON object, not " + Words.quote(in.getText()));
    }
  }

  /** Members come in any order, so the type may be known only at the end. */
  private void object() throws IOException {
    long line = line();
    String type = "";
    Nest coordinates = null;
    boolean container = false;
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String member = Words.lower(in.currentName());
      in.nextToken();
      switch (member) {
        case "type" -> type = in.getText();
        case "coordinates" ->
            coordinates =
                in.currentToken() == JsonToken.VALUE_NULL
                    ? new Nest(line, null, List.of())
                    : nest();
        case "features", "geometries", "geometry" -> {
          container = true;
          objects();
        }
        case "crs" -> crs();
        default -> {}
      }
      in.skipChildren();
    }
    if (coordinates != null) {
      add(type, coordinates);
    } else if (!container && !type.equalsIgnoreCase("Feature")) {
      throw new BadLine(
          line,
          "this is not GeoJSON: an object of type "
              + Words.quote(type)
              + " has no features, geometry or coordinates");
    }
  }

  private void crs() throws IOException {
    int depth = 0;
    do {
      JsonToken token = in.currentToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue()
          && token != JsonToken.VALUE_NULL
          && List.of("crs", "name", "code", "href").contains(String.valueOf(in.currentName()))) {
        crs = Drawing.Crs.named(in.getText().strip());
      }
    } while (depth > 0 && in.nextToken() != null);
  }

  private Nest nest() throws IOException {
    long line = line();
    if (in.currentToken() != JsonToken.START_ARRAY) {
      throw new BadLine(
          line,
          "coordinates are numbers in brackets, with no quotes, not " + Words.quote(in.getText()));
    }
    List<Nest> parts = new ArrayList<>();
    if (in.nextToken().isNumeric()) {
      return new Nest(line, position(), List.of());
    }
    for (; in.currentToken() != JsonToken.END_ARRAY; in.nextToken()) {
      parts.add(nest());
    }
    return new Nest(line, null, parts);
  }

  /** A height and a measure may follow x and y, and are dropped. */
  private Coordinate position() throws IOException {
    double[] numbers = new double[4];
    int count = 0;
    for (; in.currentToken().isNumeric() && count < numbers.length; in.nextToken()) {
      numbers[count++] = in.getDoubleValue();
    }
    if (count < 2 || in.currentToken() != JsonToken.END_ARRAY) {
      throw new BadLine(line(), "a position is [x, y] or [x, y, z], in numbers with no quotes");
    }
    return Drawing.checked(new Coordinate(numbers[0], numbers[1]), line());
  }

  private void add(String type, Nest coordinates) {
    String single = Words.lower(type.strip()).replaceFirst("^multi", "");
    Function<Nest, Geometry> maker =
        switch (single) {
          case "point" -> nest -> Drawing.SHAPES.createPoint(nest.point());
          case "linestring" -> GeoJson::lineString;
          case "polygon" -> GeoJson::polygon;
          default ->
              throw new BadLine(
                  coordinates.line,
                  Words.unknown(
                      "geometry type",
                      type,
                      List.of("Polygon", "MultiPolygon", "LineString", "MultiLineString")));
        };
    for (Nest one :
        single.equalsIgnoreCase(type.strip()) ? List.of(coordinates) : coordinates.list()) {
      if (one.position != null || !one.parts.isEmpty()) {
        shapes.add(maker.apply(one));
      }
    }
  }

  private static Geometry lineString(Nest nest) {
    if (nest.list().size() < 2) {
      throw new BadLine(nest.line, "a line needs two positions or more");
    }
    return Drawing.SHAPES.createLineString(nest.points());
  }

  private static Geometry polygon(Nest nest) {
    List<LinearRing> rings = nest.list().stream().map(GeoJson::ring).toList();
    return Drawing.SHAPES.createPolygon(
        rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private static LinearRing ring(Nest nest) {
    Coordinate[] points = nest.points();
    if (points.length < 4 || !points[0].equals2D(points[points.length - 1])) {
      throw new BadLine(
          nest.line, "a polygon's ring needs four positions or more, and must end at its first");
    }
    return Drawing.SHAPES.createLinearRing(points);
  }
}
