package org.ghostgrid.formats.map;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.table.PositionColumns;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A graph whose vertices have positions, as a map of straight lines. */
final class GraphMap {
  private GraphMap() {}

  static VectorMap of(EdgeList graph) {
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
    List<VectorMap.Feature> lines =
        IntStream.range(0, graph.edges())
            .mapToObj(
                e -> new Coordinate[] {position.apply(graph.from(e)), position.apply(graph.to(e))})
            .map(ends -> new VectorMap.Feature(VectorMap.SHAPES.createLineString(ends), List.of()))
            .toList();
    return new VectorMap(
        lines, VectorMap.Format.GRAPH, names.inDegrees() ? Crs.WGS84 : null, List.of());
  }
}
