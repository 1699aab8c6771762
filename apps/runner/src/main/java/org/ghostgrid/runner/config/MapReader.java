package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.runner.maps.Drawing;
import org.ghostgrid.runner.maps.Projection;
import org.ghostgrid.runner.maps.Wkt;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Numbers;
import org.ghostgrid.runner.text.Sha256;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;

/** Reads the obstacles and the shapes that confine populations, into one coordinate system. */
final class MapReader {
  static final String OBSTACLES = "world.obstacles";
  private static final String WITHIN = "population\\.([^.]+)\\.within";
  private static final double TOLERATED_DISTORTION = 0.01;

  private record Source(Entry entry, Drawing drawing, boolean inDegrees) {}

  private final Entries entries;
  private final Degrees degrees;
  private final List<InputFile> files = new ArrayList<>();
  private final Map<String, String> keys = new TreeMap<>();
  private final Map<String, Entry> within = new TreeMap<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final List<Source> sources = new ArrayList<>();
  private final boolean hasObstacles;
  private @Nullable Rect extent;
  private @Nullable Rect extentInDegrees;

  MapReader(Entries entries) {
    this.entries = entries;
    degrees = new Degrees(entries);
    Optional<Entry> obstacles = entries.take(OBSTACLES);
    hasObstacles = obstacles.isPresent();
    obstacles.ifPresent(entry -> read(entry, "obstacles"));
    entries.takeAll(WITHIN, (entry, key) -> within.put(key.group(1), entry));
    within.forEach((species, entry) -> read(entry, "within-" + species));
    if (!sources.isEmpty()) {
      keys.put(Degrees.KEY, Modes.print(degrees.choice()));
    }
    // The obstacles come first, so that populations can change and leave the origin where it is.
    Optional<Projection> projection =
        sources.stream().filter(Source::inDegrees).findFirst().map(this::project);
    sources.forEach(source -> place(source, projection));
  }

  /** Whether there is such a key, sound or not. */
  boolean hasObstacles() {
    return hasObstacles;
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
  Map<String, Entry> confinements() {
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

  private void read(Entry entry, String copy) {
    Optional<Drawing> found =
        Wkt.isShape(entry.value())
            ? entries.parse(entry, text -> inPlace(entry))
            : InputFile.open(entries, entry, path -> fromFile(entry, path, copy));
    found
        .flatMap(
            drawing ->
                entries.parse(
                    entry, unused -> new Source(entry, drawing, degrees.areUsedBy(entry, drawing))))
        .ifPresent(sources::add);
    found
        .filter(drawing -> drawing.points() > 0)
        .ifPresent(
            drawing ->
                entries
                    .problems()
                    .warn(
                        entry.place(),
                        entry.key()
                            + ": only polygons and lines count, not its "
                            + Words.count(drawing.points(), "point")));
  }

  private Drawing inPlace(Entry entry) {
    // In a config, a space before a semicolon would start a comment.
    String text = entry.value().replaceAll("\\s+", " ").replace(" ;", ";");
    keys.put(entry.key(), text);
    try {
      return Wkt.parse(text);
    } catch (BadLine e) {
      throw new BadValue(e.getMessage());
    }
  }

  private Drawing fromFile(Entry entry, Path path, String copy) throws IOException {
    Drawing drawing = Drawing.read(path);
    files.add(
        new InputFile(
            entry.key(), path, Sha256.of(path), copy + "." + Modes.print(drawing.format())));
    return drawing;
  }

  private Projection project(Source source) {
    Rect box = source.drawing.envelope();
    Projection projection = Projection.of(box);
    extentInDegrees = box;
    entries
        .problems()
        .note(
            String.format(
                Locale.ROOT,
                "longitude and latitude are projected to metres east and north of longitude %s, latitude %s; %s spans %.0f by %.0f m",
                Numbers.print(box.x0()),
                Numbers.print(box.y0()),
                source.entry.key(),
                box.width() * projection.metresPerDegreeEast(),
                box.height() * projection.metresPerDegreeNorth()));
    double distortion = Projection.distortion(box);
    if (box.width() > 180) {
      entries.refuse(
          source.entry,
          "spans over 180 degrees of longitude, or crosses the 180th meridian; give it in a projected system");
    } else if (distortion > TOLERATED_DISTORTION) {
      entries
          .problems()
          .warn(
              source.entry.place(),
              String.format(
                  Locale.ROOT,
                  "%s is so large that lengths on it are off by %.0f%% at its edge; give it in a projected system",
                  source.entry.key(),
                  100 * distortion));
    }
    return projection;
  }

  private void place(Source source, Optional<Projection> projection) {
    Entry entry = source.entry;
    Geometry geometry = source.drawing.geometry();
    boolean blocks = entry.key().equals(OBSTACLES);
    if (source.inDegrees) {
      geometry = projection.orElseThrow().toMetres(geometry);
    } else if (projection.isPresent()
        && (blocks || source.drawing.crs() == Drawing.Crs.PROJECTED)) {
      entries.refuse(
          entry,
          "is in plain units, and another shape is in longitude and latitude; give them all in one system");
      return;
    } else if (extentInDegrees()
        .filter(map -> map.grown(1).encloses(source.drawing.envelope()))
        .isPresent()) {
      entries.refuse(
          entry,
          "would be read as metres, but looks like the map's degrees; start it with SRID=4326; or add "
              + Degrees.KEY
              + " = lonlat");
      return;
    }
    if (blocks) {
      extent = Drawing.envelopeOf(geometry);
    }
    try {
      shapes.put(entry.key(), new Shape(geometry));
    } catch (TopologyException e) {
      entries.refuse(entry, "its polygons cannot be merged: " + e.getMessage());
    }
  }
}
