package org.ghostgrid.formats.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.table.PositionColumns;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;

/** A graph whose vertices have positions, as a map with a line for each edge. */
final class GraphMap {
  private GraphMap() {}

  static VectorMap of(EdgeList graph, FileSettings settings) {
    Map<String, IntFunction<@Nullable String>> attributes =
        new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    attributes.putAll(graph.attributes());
    PositionColumns names =
        PositionColumns.in(attributes.keySet().stream().map(Wording::lower).toList())
            .orElseThrow(
                () -> new BadInput("its vertices need x and y, or longitude and latitude"));
    IntFunction<Coordinate> position =
        vertex -> {
          double[] at =
              Stream.of(names.x(), names.y())
                  .map(name -> Objects.requireNonNull(attributes.get(name)).apply(vertex))
                  .filter(Objects::nonNull)
                  .mapToDouble(Numbers::finite)
                  .toArray();
          if (at.length < 2) {
            throw new BadInput(
                "the vertex " + Wording.quote(graph.label(vertex)) + " has no position");
          }
          return VectorMap.checked(new Coordinate(at[0], at[1]), 0);
        };
    boolean isPlain = settings.says(Setting.LINES, "plain");
    List<String> columns =
        Stream.concat(
                Stream.of(Roads.ONE_WAY),
                Stream.of(Setting.ONEWAY, Setting.COST).flatMap(one -> settings.get(one).stream()))
            .toList();
    List<VectorMap.Feature> lines = new ArrayList<>();
    for (int e = 0; e < graph.edges(); e++) {
      Map<String, String> data = isPlain ? Map.of() : graph.edgeData(e);
      List<@Nullable String> values = new ArrayList<>();
      columns.forEach(name -> values.add(data.get(name)));
      // OSMnx keeps an undirected street's own direction as from and to.
      boolean isTurned = graph.isUndirected(e) && graph.label(graph.to(e)).equals(data.get("from"));
      values.set(
          0,
          data.getOrDefault(Roads.ONE_WAY, Boolean.toString(!isPlain && !graph.isUndirected(e))));
      Coordinate from = position.apply(isTurned ? graph.to(e) : graph.from(e));
      Coordinate to = position.apply(isTurned ? graph.from(e) : graph.to(e));
      lines.add(
          new VectorMap.Feature(
              VectorMap.SHAPES.createLineString(pathOf(from, to, data.get("geometry"))), values));
    }
    String stated = isPlain ? null : graph.graphData().get("crs");
    Crs crs = names.inDegrees() ? Crs.WGS84 : stated == null ? null : systemOf(stated);
    return new VectorMap(lines, VectorMap.Format.GRAPH, crs, columns);
  }

  /** OSMnx has written it as a code, and as PROJ's words for a zone of UTM. */
  private static Crs systemOf(String text) {
    Matcher zone = Pattern.compile("\\+proj=utm \\+zone=(\\d\\d?) (?=.*WGS84)(.*)").matcher(text);
    if (zone.matches()) {
      return Crs.parse(
          "EPSG:"
              + ((zone.group(2).contains("+south") ? 32_700 : 32_600)
                  + Integer.parseInt(zone.group(1))));
    }
    return Crs.named(text.replaceFirst("['\"}]+$", "")).orElseGet(() -> Crs.unknown(text));
  }

  /** Its geometry may run either way, and ends at the vertices whatever its digits say. */
  private static Coordinate[] pathOf(Coordinate from, Coordinate to, @Nullable String geometry) {
    if (geometry == null || !Wkt.isShape(geometry)) {
      return new Coordinate[] {from, to};
    }
    Coordinate[] points = Wkt.parse(geometry).outlines().getCoordinates();
    if (points[0].distance(from) > points[0].distance(to)) {
      CoordinateArrays.reverse(points);
    }
    points[0] = from;
    points[points.length - 1] = to;
    return points;
  }
}
