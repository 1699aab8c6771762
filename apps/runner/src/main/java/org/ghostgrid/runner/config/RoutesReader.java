package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LineStringExtracter;

/** Makes networks of the lines that the {@code routes.NAME.file} keys give. */
final class RoutesReader {
  private final ConfigEntries entries;
  private final Map<String, ConfigEntry> byName = new TreeMap<>();

  // By key.
  private final Map<String, RouteMap> routes = new HashMap<>();
  private final Map<String, Rect> extents = new TreeMap<>();

  RoutesReader(ConfigEntries entries) {
    this.entries = entries;
    entries.takeAll(
        "routes\\.([\\p{L}\\p{N}_-]+)\\.file", (entry, key) -> byName.put(key.group(1), entry));
  }

  /** By name. */
  Map<String, ConfigEntry> entries() {
    return byName;
  }

  Optional<RouteMap> get(String key) {
    return Optional.ofNullable(routes.get(key));
  }

  Stream<Rect> extents() {
    return extents.values().stream();
  }

  /** Takes an entry's shapes, in the world's units. */
  void add(ConfigEntry entry, Geometry shapes) {
    Geometry lines = LineStringExtracter.getGeometry(shapes);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < lines.getNumGeometries(); k++) {
      points.add(
          Stream.of(lines.getGeometryN(k).getCoordinates())
              .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
              .toArray());
    }
    RouteMap map = RouteMap.of(points);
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
              "%s falls into %,d parts with no way between them, and the largest has %,d of its %s; lines meet only where they share a point",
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
