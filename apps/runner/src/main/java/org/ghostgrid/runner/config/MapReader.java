package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.map.Wkt;
import org.ghostgrid.formats.raster.RasterRows;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.input.AgentFeatures;
import org.ghostgrid.runner.input.AgentSource;
import org.ghostgrid.runner.input.AgentTable;
import org.ghostgrid.runner.input.LayerTable;
import org.ghostgrid.runner.input.RasterInput;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;

/** Reads all that has coordinates, into one system: shapes, routes, agents and rasters. */
final class MapReader {
  static final String OBSTACLES = "world.obstacles";
  private static final String AGENTS = "agents(?:\\.([^.]+))?\\.file";
  private static final List<String> BESIDE_SHAPES = List.of("shx", "dbf", "cpg", "prj");

  private final ConfigEntries entries;
  private final List<GeoInput> inputs = new ArrayList<>();
  private final Map<String, String> keys = new TreeMap<>();

  /** By role, and then by the name in the key. That of the obstacles and agents.file is empty. */
  private final Map<GeoInput.Role, Map<String, ConfigEntry>> named =
      new EnumMap<>(GeoInput.Role.class);

  // By key.
  private final Map<String, VectorMap> features = new HashMap<>();
  private final Map<String, Geometry> outlines = new HashMap<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final Map<String, InputFile> files = new LinkedHashMap<>();
  private final Map<String, RasterRows.Grid> grids = new HashMap<>();
  private final Map<String, AgentTable.Survey> tables = new HashMap<>();

  private final Set<String> layerTables = new HashSet<>();

  private final RoutesReader routes;
  private final FrameReader frame;

  /** In a model with no space, a table's longitude is a column like any other. */
  MapReader(ConfigEntries entries, boolean spatial) {
    this.entries = entries;
    routes = new RoutesReader(entries);
    entries.suggest(List.of(OBSTACLES, "agents.file"));
    take(GeoInput.Role.OBSTACLES, "world\\.obstacles()", this::readShapes);
    take(GeoInput.Role.ROUTES, "routes\\.([\\p{L}\\p{N}_-]+)\\.file", this::readShapes);
    take(GeoInput.Role.WITHIN, "population\\.([^.]+)\\.within", this::readShapes);
    boolean anyShapes = !inputs.isEmpty();
    take(GeoInput.Role.AGENTS, AGENTS, (entry, role) -> readAgents(entry, spatial));
    take(GeoInput.Role.DENSITY, "population\\.([^.]+)\\.density", this::readRaster);
    take(GeoInput.Role.LAYER, "layer\\.(.+)\\.file", this::readLayer);
    SystemDetector detector = new SystemDetector(entries);
    if (anyShapes || (!inputs.isEmpty() && detector.choice() != SystemDetector.Choice.AUTO)) {
      keys.put(SystemDetector.KEY, Modes.print(detector.choice()));
    }
    frame = new FrameReader(entries, inputs, detector);
    keys.putAll(frame.keys());
    inputs.stream().filter(input -> !input.refused).forEach(this::place);
  }

  /** Whether a file of agents is a map, whose places matter even to a model with no space. */
  static boolean hasAgentsOnMap(ConfigEntries entries) {
    return hasAgents(entries, false);
  }

  /** The same, or a table of agents with positions. */
  static boolean hasPlacedAgents(ConfigEntries entries) {
    return hasAgents(entries, true);
  }

  private static boolean hasAgents(ConfigEntries entries, boolean orInTable) {
    return entries.matching(AGENTS).stream()
        .anyMatch(
            entry -> {
              try {
                Path path = InputFile.resolve(entry);
                return VectorMap.isMap(UnpackedFile.of(path))
                    || (orInTable && AgentTable.hasPositions(path));
              } catch (IOException | BadInput e) {
                return false;
              }
            });
  }

  /** Sound or not, by the name in their keys, in lower case. */
  Map<String, ConfigEntry> entries(GeoInput.Role role) {
    return named.getOrDefault(role, Map.of());
  }

  /** Those of them that have coordinates, and were not refused. */
  Stream<GeoInput> inputs(GeoInput.Role role) {
    return inputs.stream().filter(input -> input.role == role && !input.refused);
  }

  boolean hasRefusedAgents() {
    return inputs.stream().anyMatch(input -> input.refused)
        || !files
            .keySet()
            .containsAll(
                entries(GeoInput.Role.AGENTS).values().stream().map(ConfigEntry::key).toList());
  }

  FrameReader frame() {
    return frame;
  }

  RoutesReader routes() {
    return routes;
  }

  @Nullable Shape shape(String key) {
    return shapes.get(key);
  }

  @Nullable Shape within(String species) {
    return shape("population." + species + ".within");
  }

  boolean isLayerTable(ConfigEntry entry) {
    return layerTables.contains(entry.key());
  }

  Optional<RasterInput> raster(ConfigEntry entry) {
    return input(entry)
        .map(
            input ->
                new RasterInput(
                    InputFile.resolve(entry),
                    Objects.requireNonNull(grids.get(entry.key())),
                    input.fromWorld,
                    input.extent));
  }

  /** Empty after a problem. The species is null for a file that names each agent's. */
  Optional<AgentSource> agents(ConfigEntry entry, Plan plan, @Nullable SpeciesPlan<?> species) {
    VectorMap map = features.get(entry.key());
    AgentTable.Survey table = tables.get(entry.key());
    if (map != null) {
      return input(entry)
          .map(one -> new AgentFeatures(InputFile.resolve(entry), map, one.toWorld, plan, species));
    }
    if (table == null || inputs.stream().anyMatch(one -> one.entry.equals(entry) && one.refused)) {
      return Optional.empty();
    }
    Conversion toWorld = input(entry).map(one -> one.toWorld).orElse(Conversion.NONE);
    return input(entry).isPresent() || isPlain(entry, table.extent())
        ? Optional.of(new AgentTable(table.file(), toWorld, plan, species))
        : Optional.empty();
  }

  private boolean isPlain(ConfigEntry entry, Envelope extent) {
    Rect box = Rect.of(extent);
    String advice =
        "its x and y look like longitude and latitude; if they are, call the columns so, or add %s.crs = EPSG:4326"
            .formatted(entry.key());
    if (!extent.isNull() && frame.looksLikeDegrees(box)) {
      entries.refuse(entry, advice);
      return false;
    }
    if (!extent.isNull() && SystemDetector.isAsSmallAsDegrees(box)) {
      entries.warnAt(entry.key(), entry.key() + ": " + advice);
    }
    return true;
  }

  private Optional<GeoInput> input(ConfigEntry entry) {
    return inputs.stream().filter(one -> one.entry.equals(entry) && !one.refused).findFirst();
  }

  /** Layers and densities are named by the model's own spelling. */
  List<InputFile> files(Optional<Plan> plan) {
    List<String> names =
        plan.stream().flatMap(one -> one.stored().stream()).map(SpeciesPlan::name).toList();
    return files.values().stream().map(file -> file.spelledAs(names)).toList();
  }

  Map<String, String> keys() {
    return keys;
  }

  private void take(
      GeoInput.Role role, String pattern, BiConsumer<ConfigEntry, GeoInput.Role> reader) {
    Map<String, ConfigEntry> found = new TreeMap<>();
    entries.takeAll(
        pattern, (entry, key) -> found.put(Objects.requireNonNullElse(key.group(1), ""), entry));
    named.put(role, found);
    for (ConfigEntry entry : found.values()) {
      entries.take(entry.key() + ".crs");
      reader.accept(entry, role);
    }
  }

  private void readShapes(ConfigEntry entry, GeoInput.Role role) {
    if (Wkt.isShape(entry.value())) {
      entries.parse(entry, text -> addOutlines(entry, role, inPlace(entry)));
    } else {
      InputFile.open(entries, entry, path -> addOutlines(entry, role, readMap(entry, role, path)));
    }
  }

  private GeoInput addOutlines(ConfigEntry entry, GeoInput.Role role, VectorMap map) {
    Geometry kept = map.outlines();
    outlines.put(entry.key(), kept);
    int points = map.points();
    if (points > 0) {
      entries.warnAt(
          entry.key(),
          entry.key()
              + ": only polygons and lines count, not its "
              + Wording.count(points, "point"));
    }
    return add(entry, role, map, kept.getEnvelopeInternal());
  }

  private VectorMap inPlace(ConfigEntry entry) {
    // In a config, a space before a semicolon would start a comment.
    String text = entry.value().replaceAll("\\s+", " ").replace(" ;", ";");
    keys.put(entry.key(), text);
    return Wkt.parse(text);
  }

  private VectorMap readMap(ConfigEntry entry, GeoInput.Role role, Path path) throws IOException {
    UnpackedFile file = UnpackedFile.of(path);
    VectorMap map =
        VectorMap.read(file, role == GeoInput.Role.AGENTS, entries.problems().warningsOf(path));
    List<String> beside =
        switch (map.format()) {
          case SHP -> BESIDE_SHAPES;
          case CSV -> List.of("prj");
          default -> List.of();
        };
    String extension =
        map.format() == VectorMap.Format.GRAPH
            ? FilenameUtils.getExtension(file.name())
            : Modes.print(map.format());
    files.put(
        entry.key(), InputFile.of(entry.key(), file, stem(entry, role) + "." + extension, beside));
    return map;
  }

  private GeoInput add(ConfigEntry entry, GeoInput.Role role, VectorMap map, Envelope box) {
    GeoInput input = new GeoInput(entry, role, box, map.crs(), map.format().isOftenInDegrees());
    inputs.add(input);
    return input;
  }

  private String stem(ConfigEntry entry, GeoInput.Role role) {
    String name = entry.key().replaceAll("^[^.]*|\\.[^.]*$", "").replaceFirst("\\.", "-");
    return (role == GeoInput.Role.AGENTS || role == GeoInput.Role.LAYER ? "initial-" : "")
        + Modes.print(role)
        + name;
  }

  private void readAgents(ConfigEntry entry, boolean spatial) {
    GeoInput.Role role = GeoInput.Role.AGENTS;
    InputFile.open(
        entries,
        entry,
        path -> {
          UnpackedFile file = UnpackedFile.of(path);
          boolean given = entries.has(Pattern.quote(entry.key() + ".crs"));
          AgentTable.Survey table =
              VectorMap.isMap(file) ? null : AgentTable.survey(path, spatial, given);
          if (table == null) {
            VectorMap map = readMap(entry, role, path);
            Envelope extent = map.extent();
            if (extent.isNull()) {
              throw new BadInput("has no feature with a shape");
            }
            features.put(entry.key(), map);
            add(entry, role, map, extent);
            return true;
          }
          tables.put(entry.key(), table);
          files.put(entry.key(), InputFile.of(entry.key(), path, stem(entry, role) + ".csv"));
          if ((given || table.inDegrees()) && !table.extent().isNull()) {
            inputs.add(GeoInput.ofTable(entry, table.extent(), table.inDegrees()));
          }
          return true;
        });
  }

  private void readLayer(ConfigEntry entry, GeoInput.Role role) {
    InputFile.open(
        entries,
        entry,
        path -> {
          UnpackedFile file = UnpackedFile.of(path);
          if (!LayerTable.isTable(file)) {
            return addRaster(entry, role, file);
          }
          if (entries.has(Pattern.quote(entry.key() + ".crs"))) {
            throw new BadInput(
                "a table of cells is in the world's units, and takes no " + entry.key() + ".crs");
          }
          files.put(entry.key(), InputFile.of(entry.key(), path, stem(entry, role) + ".csv"));
          return layerTables.add(entry.key());
        });
  }

  private void readRaster(ConfigEntry entry, GeoInput.Role role) {
    InputFile.open(entries, entry, path -> addRaster(entry, role, UnpackedFile.of(path)));
  }

  private boolean addRaster(ConfigEntry entry, GeoInput.Role role, UnpackedFile file)
      throws IOException {
    try (RasterRows raster =
        RasterRows.open(file, value -> {}, entries.problems().warningsOf(file.path()))) {
      grids.put(entry.key(), raster.grid());
      inputs.add(new GeoInput(entry, role, raster.grid().extent(), raster.grid().crs(), false));
    }
    String copy = stem(entry, role) + (RasterRows.isTiff(file) ? ".tif" : ".asc");
    files.put(entry.key(), InputFile.of(entry.key(), file, copy, List.of("prj", "tfw")));
    return true;
  }

  private void place(GeoInput input) {
    if (input.role.isRaster() && input.toWorld.isNone()) {
      // What lies beside it changes nothing, so saved runs that never read that still match.
      files.computeIfPresent(input.key(), (key, file) -> file.hashedAlone());
    }
    if (input.role.compareTo(GeoInput.Role.AGENTS) >= 0) {
      return;
    }
    try {
      Geometry geometry = input.toWorld.apply(Objects.requireNonNull(outlines.remove(input.key())));
      input.extent = Rect.around(geometry);
      if (input.role == GeoInput.Role.ROUTES) {
        routes.add(input.entry, geometry, frame.frame().crs());
      } else {
        shapes.put(input.key(), new Shape(geometry));
      }
    } catch (BadInput e) {
      entries.refuse(input.entry, e.getMessage());
    } catch (TopologyException e) {
      entries.refuse(input.entry, "its polygons cannot be merged: " + e.getMessage());
    }
  }
}
