package org.ghostgrid.formats.map;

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
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/**
 * Reads GeoJSON into JTS shapes. JTS's own reader knows no lines, has no limits, and fails on null
 * geometries and on the usual form of {@code crs}.
 */
final class GeoJson {
  private static final int MAX_ATTRIBUTES = 2000;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(VectorMap.MAX_NESTING).build())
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
        throw new BadInput(line, "the coordinates have too few brackets for their type");
      }
      return parts;
    }

    Coordinate point() {
      if (position == null) {
        throw new BadInput(line, "expected a position [x, y]; check the brackets against the type");
      }
      return position;
    }

    Coordinate[] points() {
      return list().stream().map(Nest::point).toArray(Coordinate[]::new);
    }
  }

  private final JsonParser in;

  private final List<VectorMap.Feature> features = new ArrayList<>();
  private final Map<String, Integer> attributes = new LinkedHashMap<>();
  private final boolean withAttributes;
  private String crs = "";

  private GeoJson(JsonParser in, boolean withAttributes) {
    this.in = in;
    this.withAttributes = withAttributes;
  }

  /** Takes a collection, a feature or a geometry, or several in a row or in a list. */
  static VectorMap parse(String text, boolean withAttributes) throws IOException {
    try (JsonParser in = JSON.createParser(text)) {
      GeoJson reader = new GeoJson(in, withAttributes);
      try {
        while (in.nextToken() != null) {
          reader.objects();
        }
      } catch (StreamConstraintsException e) {
        throw new BadInput(
            reader.line(),
            "is nested over "
                + VectorMap.MAX_NESTING
                + " deep, or has a value that is far too long");
      } catch (JsonEOFException e) {
        throw new BadInput(0, "ends before all its brackets are closed; is it cut short?");
      } catch (JsonProcessingException e) {
        String cause = e.getOriginalMessage().replaceFirst("(?s) \\((for|start marker) .*", "");
        throw new BadInput(
            in.currentLocation().getLineNr(), "is not valid JSON: " + Wording.printable(cause));
      }
      return new VectorMap(
          reader.features,
          VectorMap.Format.GEOJSON,
          Crs.named(reader.crs).orElse(null),
          List.copyOf(reader.attributes.keySet()));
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
          throw new BadInput(
              line(), "expected a GeoJSON object, not " + Wording.quote(in.getText()));
    }
  }

  /** Members come in any order, so the type may be known only at the end. */
  private void object() throws IOException {
    long line = line();
    String type = "";
    Nest coordinates = null;
    boolean container = false;
    boolean single = false;
    int first = features.size();
    List<@Nullable String> values = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String member = Wording.lower(in.currentName());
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
          single |= !member.equals("features");
          objects();
        }
        case "crs" -> crs();
        case "properties" -> properties(values);
        case "id" -> ownId(values);
        default -> {}
      }
      in.skipChildren();
    }
    if (coordinates != null) {
      add(type, coordinates);
    } else if (!container && !type.equalsIgnoreCase("Feature")) {
      throw new BadInput(
          line,
          "this is not GeoJSON: an object of type "
              + Wording.quote(type)
              + " has no features, geometry or coordinates");
    }
    if (coordinates != null || single || !container) {
      List<VectorMap.Feature> parts = features.subList(first, features.size());
      Geometry shape = VectorMap.together(parts.stream().map(part -> part.shape()).toList());
      parts.clear();
      features.add(new VectorMap.Feature(shape, values));
    }
  }

  /** A feature's own id gives way to a property of that name. */
  private void ownId(List<@Nullable String> values) throws IOException {
    if (withAttributes
        && in.currentToken().isScalarValue()
        && in.currentToken() != JsonToken.VALUE_NULL) {
      set(values, VectorMap.OWN_ID, in.getText());
    }
  }

  private void set(List<@Nullable String> values, String name, @Nullable String value) {
    int column = attributes.computeIfAbsent(name, unused -> attributes.size());
    if (column >= MAX_ATTRIBUTES) {
      throw new BadInput(line(), "a map may have at most " + MAX_ATTRIBUTES + " attributes");
    }
    values.addAll(Collections.nCopies(Math.max(0, column + 1 - values.size()), null));
    values.set(column, value);
  }

  /** A list is kept as the cell of a table has it, and an object is left out. */
  private void properties(List<@Nullable String> values) throws IOException {
    if (!withAttributes || in.currentToken() != JsonToken.START_OBJECT) {
      return;
    }
    while (in.nextToken() != JsonToken.END_OBJECT) {
      set(
          values,
          in.currentName(),
          in.nextToken() == JsonToken.VALUE_STRING ? in.getText() : cell());
    }
  }

  private @Nullable String cell() throws IOException {
    if (in.currentToken() != JsonToken.START_ARRAY) {
      boolean none =
          !in.currentToken().isScalarValue() || in.currentToken() == JsonToken.VALUE_NULL;
      in.skipChildren();
      return none ? null : in.getText();
    }
    StringJoiner list = new StringJoiner(" ", "[", "]");
    while (in.nextToken() != JsonToken.END_ARRAY) {
      list.add(in.hasToken(JsonToken.VALUE_STRING) ? TextQuoting.quote(in.getText()) : cell());
    }
    return list.toString();
  }

  private void crs() throws IOException {
    int depth = 0;
    do {
      JsonToken token = in.currentToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue()
          && token != JsonToken.VALUE_NULL
          && List.of("crs", "name", "code", "href").contains(String.valueOf(in.currentName()))) {
        crs = in.getText().strip();
      }
    } while (depth > 0 && in.nextToken() != null);
  }

  private Nest nest() throws IOException {
    long line = line();
    if (in.currentToken() != JsonToken.START_ARRAY) {
      throw new BadInput(
          line,
          "coordinates are numbers in brackets, with no quotes, not "
              + Wording.quote(in.getText()));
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
      throw new BadInput(line(), "a position is [x, y] or [x, y, z], in numbers with no quotes");
    }
    return VectorMap.checked(new Coordinate(numbers[0], numbers[1]), line());
  }

  private void add(String type, Nest coordinates) {
    String single = Wording.lower(type.strip()).replaceFirst("^multi", "");
    Function<Nest, Geometry> maker =
        switch (single) {
          case "point" -> nest -> VectorMap.SHAPES.createPoint(nest.point());
          case "linestring" -> GeoJson::lineString;
          case "polygon" -> GeoJson::polygon;
          default ->
              throw new BadInput(
                  coordinates.line,
                  Wording.unknown(
                      "geometry type",
                      type,
                      List.of("Polygon", "MultiPolygon", "LineString", "MultiLineString")));
        };
    for (Nest one :
        single.equalsIgnoreCase(type.strip()) ? List.of(coordinates) : coordinates.list()) {
      if (one.position != null || !one.parts.isEmpty()) {
        features.add(new VectorMap.Feature(maker.apply(one), List.of()));
      }
    }
  }

  private static Geometry lineString(Nest nest) {
    if (nest.list().size() < 2) {
      throw new BadInput(nest.line, "a line needs two positions or more");
    }
    return VectorMap.SHAPES.createLineString(nest.points());
  }

  private static Geometry polygon(Nest nest) {
    List<LinearRing> rings = nest.list().stream().map(GeoJson::ring).toList();
    return VectorMap.SHAPES.createPolygon(
        rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private static LinearRing ring(Nest nest) {
    Coordinate[] points = nest.points();
    if (points.length < 4 || !points[0].equals2D(points[points.length - 1])) {
      throw new BadInput(
          nest.line, "a polygon's ring needs four positions or more, and must end at its first");
    }
    return VectorMap.SHAPES.createLinearRing(points);
  }
}
