package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.map.Projection;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.map.Wkt;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;

/**
 * Reads the obstacles, the routes and the shapes that confine populations, into one coordinate
 * system.
 */
final class MapReader {
  static final String OBSTACLES = "world.obstacles";
  private static final String WITHIN = "population\\.([^.]+)\\.within";
  private static final double TOLERATED_DISTORTION = 0.01;

  private record Source(ConfigEntry entry, VectorMap map, boolean inDegrees) {}

  private final ConfigEntries entries;
  private final DegreeDetector degrees;
  private final List<InputFile> files = new ArrayList<>();
  private final Map<String, String> keys = new TreeMap<>();
  private final Map<String, ConfigEntry> within = new TreeMap<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final List<Source> sources = new ArrayList<>();
  private final RoutesReader routes;
  private final boolean hasObstacles;
  private @Nullable Rect extent;
  private @Nullable Rect extentInDegrees;

  MapReader(ConfigEntries entries) {
    this.entries = entries;
    degrees = new DegreeDetector(entries);
    Optional<ConfigEntry> obstacles = entries.take(OBSTACLES);
    hasObstacles = obstacles.isPresent();
    obstacles.ifPresent(entry -> read(entry, "obstacles"));
    routes = new RoutesReader(entries);
    routes.entries().forEach((name, entry) -> read(entry, "routes-" + name));
    entries.takeAll(WITHIN, (entry, key) -> within.put(key.group(1), entry));
    within.forEach((species, entry) -> read(entry, "within-" + species));
    if (!sources.isEmpty()) {
      keys.put(DegreeDetector.KEY, Modes.print(degrees.choice()));
    }
    // The obstacles come first, so that populations can change and leave the origin where it is.
    Optional<Projection> projection =
        sources.stream().filter(Source::inDegrees).findFirst().map(this::project);
    sources.forEach(source -> place(source, projection));
  }

  /** Whether there is a key, sound or not, whose map the world can be fitted to. */
  boolean canFitWorld() {
    return hasObstacles || !routes.entries().isEmpty();
  }

  /** Of the obstacles and the routes. */
  Optional<Rect> extentToFit() {
    return Stream.concat(extent().stream(), routes.extents()).reduce(Rect::hull);
  }

  Optional<RouteMap> routes(String key) {
    return routes.get(key);
  }

  void checkRoutesAreIn(Space space) {
    routes.checkAreIn(space);
  }

  Optional<Shape> obstacles() {
    return Optional.ofNullable(shapes.get(OBSTACLES));
  }

  /** Of the obstacles, in the world's units. */
  Optional<Rect> extent() {
    return Optional.ofNullable(extent);
  }

  /** Of the map that fixes the projection, if there is one. */
  Optional<Rect> extentInDegrees() {
    return Optional.ofNullable(extentInDegrees);
  }

  /** The entries that confine a species, by its name in lower case. */
  Map<String, ConfigEntry> confinements() {
    return within;
  }

  @Nullable Shape within(String species) {
    return shapes.get("population." + species + ".within");
  }

  List<InputFile> files() {
    return files;
  }

  Map<String, String> keys() {
    return keys;
  }

  private void read(ConfigEntry entry, String copy) {
    Optional<VectorMap> found =
        Wkt.isShape(entry.value())
            ? entries.parse(entry, text -> inPlace(entry))
            : InputFile.open(entries, entry, path -> fromFile(entry, path, copy));
    found
        .flatMap(
            map ->
                entries.parse(
                    entry, unused -> new Source(entry, map, degrees.areUsedBy(entry, map))))
        .ifPresent(sources::add);
    found
        .filter(map -> map.points() > 0)
        .ifPresent(
            map ->
                entries.warnAt(
                    entry.key(),
                    entry.key()
                        + ": only polygons and lines count, not its "
                        + Wording.count(map.points(), "point")));
  }

  private VectorMap inPlace(ConfigEntry entry) {
    // In a config, a space before a semicolon would start a comment.
    String text = entry.value().replaceAll("\\s+", " ").replace(" ;", ";");
    keys.put(entry.key(), text);
    return Wkt.parse(text);
  }

  private VectorMap fromFile(ConfigEntry entry, Path path, String copy) throws IOException {
    VectorMap map = VectorMap.read(path);
    files.add(
        new InputFile(entry.key(), path, Sha256.of(path), copy + "." + Modes.print(map.format())));
    return map;
  }

  private Projection project(Source source) {
    Rect box = Rect.around(source.map.geometry());
    Envelope degreesSpanned = source.map.geometry().getEnvelopeInternal();
    Projection projection = Projection.of(degreesSpanned);
    extentInDegrees = box;
    entries
        .problems()
        .note(
            Wording.format(
                "longitude and latitude are projected to metres east and north of longitude %s, latitude %s; %s spans %.0f by %.0f m",
                Numbers.print(box.x0()),
                Numbers.print(box.y0()),
                source.entry.key(),
                box.width() * projection.metresPerDegreeEast(),
                box.height() * projection.metresPerDegreeNorth()));
    double distortion = Projection.distortion(degreesSpanned);
    if (box.width() > 180) {
      entries.refuse(
          source.entry,
          "spans over 180 degrees of longitude, or crosses the 180th meridian; give it in a projected system");
    } else if (distortion > TOLERATED_DISTORTION) {
      entries.warnAt(
          source.entry.key(),
          Wording.format(
              "%s is so large that lengths on it are off by %.0f%% at its edge; give it in a projected system",
              source.entry.key(), 100 * distortion));
    }
    return projection;
  }

  private void place(Source source, Optional<Projection> projection) {
    ConfigEntry entry = source.entry;
    Geometry geometry = source.map.geometry();
    boolean blocks = entry.key().equals(OBSTACLES);
    boolean isRoutes = routes.entries().containsValue(entry);
    if (source.inDegrees) {
      geometry = projection.orElseThrow().toMetres(geometry);
    } else if (projection.isPresent()
        && (blocks || isRoutes || source.map.crs() == VectorMap.Crs.PROJECTED)) {
      entries.refuse(
          entry,
          "is in plain units, and another shape is in longitude and latitude; give them all in one system");
      return;
    } else if (extentInDegrees()
        .filter(map -> map.grown(1).encloses(Rect.around(source.map.geometry())))
        .isPresent()) {
      entries.refuse(
          entry,
          "would be read as metres, but looks like the map's degrees; start it with SRID=4326; or add "
              + DegreeDetector.KEY
              + " = lonlat");
      return;
    }
    if (isRoutes) {
      routes.add(entry, geometry);
      return;
    }
    if (blocks) {
      extent = Rect.around(geometry);
    }
    try {
      shapes.put(entry.key(), new Shape(geometry));
    } catch (TopologyException e) {
      entries.refuse(entry, "its polygons cannot be merged: " + e.getMessage());
    }
  }
}
