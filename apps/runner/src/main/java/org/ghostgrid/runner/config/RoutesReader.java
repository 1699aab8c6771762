package org.ghostgrid.runner.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.map.LineJoiner;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LineStringExtracter;

/** Makes networks of the lines that the {@code routes.NAME.file} keys give. */
final class RoutesReader {
  /** An end this near to a line is on it: in metres, or else as a share of the map's size. */
  private static final double TOUCHING_METRES = 0.01;

  private static final double TOUCHING_SHARE = 1e-6;

  private final ConfigEntries entries;

  // By key.
  private final Map<String, RouteMap> routes = new HashMap<>();
  private final Map<String, Rect> extents = new TreeMap<>();

  RoutesReader(ConfigEntries entries) {
    this.entries = entries;
  }

  Optional<RouteMap> get(String key) {
    return Optional.ofNullable(routes.get(key));
  }

  /** Takes an entry's shapes in the world's system, if it has one. */
  void add(ConfigEntry entry, Geometry shapes, @Nullable Crs frame) {
    Geometry lines = LineStringExtracter.getGeometry(shapes);
    double tolerance =
        frame == null || frame.isGeographic()
            ? TOUCHING_SHARE * lines.getEnvelopeInternal().maxExtent()
            : TOUCHING_METRES / frame.metresPerUnit();
    RouteMap map =
        RouteMap.of(
            LineJoiner.join(
                IntStream.range(0, lines.getNumGeometries())
                    .mapToObj(k -> lines.getGeometryN(k).getCoordinates())
                    .toList(),
                tolerance));
    if (map.junctions() == 0) {
      entries.refuse(entry, "has no lines; a polygon is no route");
    } else if (map.bytes() > Runtime.getRuntime().maxMemory() / 2) {
      entries.refuse(
          entry,
          "its %s need %s on each peer, which is over half the heap; raise that with JAVA_OPTS=-Xmx..."
              .formatted(
                  Wording.count(map.junctions(), "junction"), Wording.size((double) map.bytes())));
    } else {
      routes.put(entry.key(), map);
      extents.put(entry.key(), Rect.around(lines));
      warn(entry, shapes.getNumGeometries() - lines.getNumGeometries(), map.partSizes());
    }
  }

  private void warn(ConfigEntry entry, int polygons, int[] parts) {
    if (polygons > 0) {
      entries.warnAt(
          entry.key(),
          entry.key() + ": only lines count, not its " + Wording.count(polygons, "polygon"));
    }
    if (parts.length > 1) {
      entries.warnAt(
          entry.key(),
          Wording.format(
              "%s falls into %,d parts with no way between them, and the largest has %,d of its %s; lines meet only where they share a point, or one ends on another",
              entry.key(),
              parts.length,
              parts[0],
              Wording.count(IntStream.of(parts).sum(), "junction")));
    }
  }

  void checkAreIn(Space space) {
    extents.forEach(
        (key, extent) -> {
          if (!space.bounds().encloses(extent)) {
            entries.refuseAt(
                key,
                "%s spans %s, which is not all in the world; leave the world out, to fit it to the routes"
                    .formatted(key, ConfigValues.print(extent)));
          }
        });
  }
}
