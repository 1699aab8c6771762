package org.ghostgrid.runner.config;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.ZoneMap;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.gdal.Gdal;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.map.Wkt;
import org.ghostgrid.formats.raster.RasterRows;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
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

  private final ConfigEntries entries;
  private final List<GeoInput> inputs = new ArrayList<>();
  private final Map<String, String> keys = new TreeMap<>();

  /** By role, and then by the name in the key. That of the obstacles and agents.file is empty. */
  private final Map<GeoInput.Role, Map<String, ConfigEntry>> named =
      new EnumMap<>(GeoInput.Role.class);

  // By key.
  private final Map<String, VectorMap> features = new HashMap<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final Map<String, RasterRows.Grid> grids = new HashMap<>();
  private final Map<String, AgentTable.Survey> tables = new HashMap<>();

  private final Set<String> layerTables = new HashSet<>();

  private final Map<String, ZoneMap> zones = new TreeMap<>();
  private final MapFiles files;
  private final RoutesReader routes;
  private final FrameReader frame;

  /** In a model with no space, a table's longitude is a column like any other. */
  MapReader(ConfigEntries entries, boolean spatial) {
    this.entries = entries;
    files = new MapFiles(entries);
    routes = new RoutesReader(entries);
    entries.suggest(List.of(OBSTACLES, "agents.file"));
    take(GeoInput.Role.OBSTACLES, "world\\.obstacles()", this::readShapes);
    take(GeoInput.Role.ROUTES, "routes\\.([\\p{L}\\p{N}_-]+)\\.file", this::readShapes);
    take(GeoInput.Role.WITHIN, "population\\.([^.]+)\\.within", this::readShapes);
    boolean anyShapes = !inputs.isEmpty();
    take(GeoInput.Role.AGENTS, AGENTS, (entry, role) -> readAgents(entry, spatial));
    take(GeoInput.Role.DENSITY, "population\\.([^.]+)\\.density", this::readRaster);
    take(GeoInput.Role.LAYER, "layer\\.(.+)\\.file", this::readLayer);
    take(GeoInput.Role.ZONES, "zones\\.([\\p{L}\\p{N}_-]+)\\.file", this::readShapes);
    entries(GeoInput.Role.ZONES).keySet().forEach(name -> entries.take("zones." + name + ".name"));
    frame = new FrameReader(entries, inputs);
    SystemDetector.Choice choice = frame.detector().choice();
    if (anyShapes || (!inputs.isEmpty() && choice != SystemDetector.Choice.AUTO)) {
      keys.put(SystemDetector.KEY, Modes.print(choice));
    }
    frame.beyondUs().forEach(this::convertByGdal);
    frame.place();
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
                UnpackedFile file = UnpackedFile.of(InputFile.resolve(entry));
                return VectorMap.isMap(file) || (orInTable && AgentTable.hasPositions(file));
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
        || !entries(GeoInput.Role.AGENTS).values().stream().allMatch(files::has);
  }

  FrameReader frame() {
    return frame;
  }

  /** By the name in their keys. */
  Map<String, ZoneMap> zones() {
    return zones;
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
                    files.source(entry),
                    MapFiles.bandOf(files.source(entry)),
                    Objects.requireNonNull(grids.get(entry.key())),
                    input.toWorld,
                    input.fromWorld,
                    input.extent));
  }

  /** Empty after a problem. The species is null for a file that names each agent's. */
  Optional<AgentSource> agents(ConfigEntry entry, Plan plan, @Nullable SpeciesPlan<?> species) {
    VectorMap map = features.get(entry.key());
    AgentTable.Survey table = tables.get(entry.key());
    if (map != null) {
      return input(entry)
          .map(one -> new AgentFeatures(files.source(entry), map, one.toWorld, plan, species));
    }
    if (table == null || inputs.stream().anyMatch(one -> one.entry.equals(entry) && one.refused)) {
      return Optional.empty();
    }
    Conversion toWorld = input(entry).map(one -> one.toWorld).orElse(Conversion.NONE);
    return input(entry).isPresent() || isPlain(entry, table.extent())
        ? Optional.of(
            new AgentTable(
                table.file(),
                toWorld,
                plan,
                species,
                () -> entries.keep(entry, Setting.MISSING, "model")))
        : Optional.empty();
  }

  private boolean isPlain(ConfigEntry entry, Envelope extent) {
    return entries
        .parse(
            entry,
            unused -> {
              frame.checkPlainTable(
                  extent.isNull() ? SystemDetector.GLOBE.grown(9) : Rect.of(extent),
                  entry.key() + ".crs");
              return true;
            })
        .isPresent();
  }

  private Optional<GeoInput> input(ConfigEntry entry) {
    return inputs.stream().filter(one -> one.entry.equals(entry) && !one.refused).findFirst();
  }

  /** Layers and densities are named by the model's own spelling. */
  List<InputFile> files(Optional<Plan> plan) {
    List<String> names =
        plan.stream().flatMap(one -> one.stored().stream()).map(SpeciesPlan::name).toList();
    return files.copies().map(file -> file.spelledAs(names)).toList();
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
      entries.settingsOf(entry, role.settings());
      reader.accept(entry, role);
    }
  }

  private void readShapes(ConfigEntry entry, GeoInput.Role role) {
    if (Wkt.isShape(entry.value())) {
      entries.parse(entry, text -> addOutlines(entry, role, inPlace(entry)));
    } else {
      InputFile.open(
          entries, entry, file -> addOutlines(entry, role, files.openMap(entry, role, file)));
    }
  }

  private GeoInput addOutlines(ConfigEntry entry, GeoInput.Role role, VectorMap map) {
    Geometry kept = map.outlines();
    features.put(entry.key(), map);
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

  /**
   * Reads an input again, in a system that can be converted here. One that is no file is left to be
   * refused.
   */
  private void convertByGdal(GeoInput input) {
    UnpackedFile source = files.find(input.key()).orElse(null);
    VectorMap map = features.get(input.key());
    if (source == null
        || (map != null
            && (map.format() == VectorMap.Format.WKT || map.format() == VectorMap.Format.GRAPH))) {
      return;
    }
    Gdal gdal =
        new Gdal(
            source, "its system is " + input.crs, frame.takeGiven(input), frame.systemForGdal());
    input.refused =
        InputFile.open(
                entries,
                input.entry,
                unused -> {
                  if (input.role.isRaster()) {
                    return addRaster(
                        input.entry,
                        input.role,
                        files.converted(
                            input.entry, gdal.toRaster(true, input.role == GeoInput.Role.DENSITY)));
                  }
                  VectorMap moved =
                      files.openMap(
                          input.entry,
                          input.role,
                          files.converted(input.entry, gdal.toMap(input.role.theme())));
                  features.put(input.key(), moved);
                  return add(input.entry, input.role, moved, moved.extent());
                })
            .isEmpty();
    if (!input.refused) {
      GeoInput moved = inputs.remove(inputs.size() - 1);
      moved.crs = Crs.parse(frame.systemForGdal());
      moved.isConverted = true;
      inputs.set(inputs.indexOf(input), moved);
    }
  }

  private GeoInput add(ConfigEntry entry, GeoInput.Role role, VectorMap map, Envelope box) {
    GeoInput input = new GeoInput(entry, role, box, map.crs(), map.format().isOftenInDegrees());
    inputs.add(input);
    return input;
  }

  private void readAgents(ConfigEntry entry, boolean spatial) {
    GeoInput.Role role = GeoInput.Role.AGENTS;
    InputFile.open(
        entries,
        entry,
        file -> {
          boolean given = entries.has(Pattern.quote(entry.key() + ".crs"));
          AgentTable.Survey table =
              VectorMap.isMap(file) ? null : AgentTable.survey(file, spatial, given);
          if (table == null) {
            VectorMap map = files.openMap(entry, role, file);
            Envelope extent = map.extent();
            if (extent.isNull()) {
              throw new BadInput("has no feature with a shape");
            }
            features.put(entry.key(), map);
            add(entry, role, map, extent);
            return true;
          }
          tables.put(entry.key(), table);
          files.addTable(entry, role, file);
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
        file -> {
          if (!LayerTable.isTable(file)) {
            return addRaster(entry, role, file) != null;
          }
          if (entries.has(Pattern.quote(entry.key() + ".crs"))) {
            throw new BadInput(
                "a table of cells is in the world's units, and takes no " + entry.key() + ".crs");
          }
          files.addTable(entry, role, file);
          return layerTables.add(entry.key());
        });
  }

  private void readRaster(ConfigEntry entry, GeoInput.Role role) {
    InputFile.open(entries, entry, file -> addRaster(entry, role, file));
  }

  private void place(GeoInput input) {
    if (input.role.isRaster() && input.toWorld.isNone()) {
      // What lies beside it changes nothing, so saved runs that never read that still match.
      files.hashAlone(input.key());
    }
    if (input.role == GeoInput.Role.AGENTS || input.role.isRaster()) {
      return;
    }
    try {
      VectorMap map = Objects.requireNonNull(features.remove(input.key()));
      Geometry geometry = input.toWorld.apply(map.outlines());
      input.extent = Rect.around(geometry);
      FileSettings settings =
          files.find(input.key()).map(UnpackedFile::settings).orElse(FileSettings.NONE);
      if (input.role == GeoInput.Role.ROUTES) {
        routes.add(input.entry, map, settings, input.toWorld, frame.frame().crs());
      } else if (input.role == GeoInput.Role.ZONES) {
        String key = input.key().replaceFirst("file$", "name");
        String attribute = entries.value(key, text -> text).orElse("name");
        keys.put(key, PropertiesSyntax.print(attribute));
        zones.put(
            key.split("\\.", -1)[1],
            ZonesReader.read(map, attribute, key, settings, input.toWorld));
      } else {
        shapes.put(input.key(), new Shape(geometry));
      }
    } catch (BadInput e) {
      entries.refuse(input.entry, e.getMessage());
    } catch (TopologyException e) {
      entries.refuse(input.entry, "its polygons cannot be merged: " + e.getMessage());
    }
  }

  private GeoInput addRaster(ConfigEntry entry, GeoInput.Role role, UnpackedFile file)
      throws IOException {
    RasterRows.Grid grid = files.openRaster(entry, role, file);
    grids.put(entry.key(), grid);
    inputs.add(new GeoInput(entry, role, grid.extent(), grid.crs(), false));
    return inputs.get(inputs.size() - 1);
  }
}
