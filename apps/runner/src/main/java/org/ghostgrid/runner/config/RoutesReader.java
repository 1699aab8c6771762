package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ghostgrid.core.route.Road;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.map.LineJoiner;
import org.ghostgrid.formats.map.Roads;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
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

  /** Takes an entry's map, and the world's system if it has one. Throws {@link BadInput}. */
  void add(
      ConfigEntry entry,
      VectorMap source,
      FileSettings settings,
      Conversion toWorld,
      @Nullable Crs frame) {
    Roads travel = new Roads(source, settings);
    List<Road> roads = new ArrayList<>();
    List<Coordinate[]> paths = new ArrayList<>();
    Envelope extent = new Envelope();
    boolean isGraph =
        source.format() == VectorMap.Format.GRAPH
            && (source.crs() != null
                || source.features().stream().anyMatch(one -> one.shape().getNumPoints() > 2))
            && !settings.says(Setting.LINES, "plain");
    for (int k = 0; k < source.features().size(); k++) {
      VectorMap.Feature feature = source.features().get(k);
      Geometry lines = LineStringExtracter.getGeometry(toWorld.apply(feature.shape()));
      extent.expandToInclude(lines.getEnvelopeInternal());
      try {
        for (int part = 0; !lines.isEmpty() && part < lines.getNumGeometries(); part++) {
          Geometry line = lines.getGeometryN(part);
          Roads.Way way = travel.wayOf(feature);
          paths.add((way == Roads.Way.BACKWARDS ? line.reverse() : line).getCoordinates());
          roads.add(
              new Road(
                  new double[0],
                  way != Roads.Way.BOTH,
                  travel.costOf(feature) * (line.getLength() / lines.getLength()),
                  isGraph));
        }
      } catch (BadInput e) {
        throw new BadInput("feature " + (k + 1) + ": " + e.getMessage());
      }
    }
    boolean isFull = isGraph || roads.stream().anyMatch(Road::isOneWay);
    entries.keep(entry, Setting.LINES, isFull ? "full" : null);
    double tolerance =
        frame == null || frame.isGeographic()
            ? TOUCHING_SHARE * extent.maxExtent()
            : TOUCHING_METRES / frame.metresPerUnit();
    boolean meet = settings.says(Setting.CROSSINGS, "meet");
    RouteMap map = mapOf(roads, LineJoiner.join(paths, isGraph && !meet ? -1 : tolerance, meet));
    if (!isGraph && !settings.has(Setting.CROSSINGS) && !entries.isStored()) {
      checkCrossings(map, paths, tolerance, settings);
    }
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
      extents.put(entry.key(), Rect.of(extent));
      warn(entry, source.outlines().getNumGeometries() - roads.size(), map.partSizes());
    }
  }

  private static RouteMap mapOf(List<Road> roads, List<double[]> points) {
    return RouteMap.of(
        IntStream.range(0, roads.size()).mapToObj(k -> roads.get(k).along(points.get(k))).toList());
  }

  /** Bridges leave most of a network in one part, and streets drawn across each other do not. */
  private static void checkCrossings(
      RouteMap map, List<Coordinate[]> paths, double tolerance, FileSettings settings) {
    int[] parts = map.partSizes();
    if (parts.length > 1
        && 2 * parts[0] <= IntStream.of(parts).sum()
        && !Arrays.deepEquals(
            LineJoiner.join(paths, tolerance, true).toArray(),
            LineJoiner.join(paths, tolerance, false).toArray())) {
      throw new BadInput(
          Wording.format(
              "it falls into %,d parts, whose lines cross with no point in common; if they meet"
                  + " there, %s, and if they are bridges, %s",
              parts.length,
              settings.advice(Setting.CROSSINGS, "meet"),
              settings.advice(Setting.CROSSINGS, "apart")));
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
              "%s falls into %,d parts with no way between them, and the largest has %,d of its %s;"
                  + " lines meet only where they share a point, or one ends on another",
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
