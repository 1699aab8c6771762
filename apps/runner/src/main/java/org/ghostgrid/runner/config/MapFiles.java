package org.ghostgrid.runner.config;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.ghostgrid.formats.gdal.Gdal;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.raster.RasterRows;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.NeedsGdal;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;

/** Opens maps and rasters, through GDAL where need be, and lists their copies for the results. */
final class MapFiles {
  private static final List<String> BESIDE_SHAPES = List.of("shx", "dbf", "cpg", "prj");

  private final ConfigEntries entries;

  // By key.
  private final Map<String, UnpackedFile> sources = new HashMap<>();
  private final Map<String, InputFile> copies = new LinkedHashMap<>();

  MapFiles(ConfigEntries entries) {
    this.entries = entries;
  }

  /** The file that was read, which may be GDAL's. Empty for a shape that is written in place. */
  Optional<UnpackedFile> find(String key) {
    return Optional.ofNullable(sources.get(key));
  }

  UnpackedFile source(ConfigEntry entry) {
    return find(entry.key()).orElseThrow();
  }

  boolean has(ConfigEntry entry) {
    return copies.containsKey(entry.key());
  }

  Stream<InputFile> copies() {
    return copies.values().stream();
  }

  void hashAlone(String key) {
    copies.computeIfPresent(key, (unused, file) -> file.hashedAlone());
  }

  void addTable(ConfigEntry entry, GeoInput.Role role, UnpackedFile file) throws IOException {
    copies.put(entry.key(), InputFile.ofTable(entry.key(), file, stem(entry, role)));
  }

  VectorMap openMap(ConfigEntry entry, GeoInput.Role role, UnpackedFile given) throws IOException {
    Optional<String> foreign = Gdal.foreignFormat(given);
    UnpackedFile file =
        foreign.isEmpty()
            ? given
            : converted(entry, new Gdal(given, foreign.get(), null, null).toMap(role.theme()));
    // A stored config says so if its lines are more than plain.
    if (role == GeoInput.Role.ROUTES && entries.isStored() && !file.settings().has(Setting.LINES)) {
      file = file.with(file.settings().and(Setting.LINES, "plain"));
    }
    sources.put(entry.key(), file);
    VectorMap map =
        VectorMap.read(
            file,
            role != GeoInput.Role.OBSTACLES && role != GeoInput.Role.WITHIN,
            role == GeoInput.Role.ROUTES);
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
    copies.put(
        entry.key(), InputFile.of(entry.key(), file, stem(entry, role) + "." + extension, beside));
    return map;
  }

  RasterRows.Grid openRaster(ConfigEntry entry, GeoInput.Role role, UnpackedFile given)
      throws IOException {
    UnpackedFile file = given;
    RasterRows.Grid grid;
    try {
      grid = gridOf(file);
    } catch (NeedsGdal e) {
      file =
          converted(
              entry,
              new Gdal(given, Wording.reason(e), null, null)
                  .toRaster(e.mustWarp(), role == GeoInput.Role.DENSITY));
      grid = gridOf(file);
    }
    FileSettings settings = file.settings();
    if (bandOf(file) > grid.bands()
        || (grid.bands() > 1
            && !settings.has(Setting.BAND)
            && !settings.has(Setting.EVERY)
            && !entries.isStored())) {
      throw new BadInput(
          "it has %s; choose one: for example, %s"
              .formatted(Wording.count(grid.bands(), "band"), settings.advice(Setting.BAND, "1")));
    }
    sources.put(entry.key(), file);
    String extension = RasterRows.isTiff(file) ? "tif" : "asc";
    copies.put(
        entry.key(),
        InputFile.of(entry.key(), file, stem(entry, role) + "." + extension, List.of("prj", "tfw"))
            .withAuxiliary(file));
    return grid;
  }

  private static RasterRows.Grid gridOf(UnpackedFile file) throws IOException {
    Optional<String> foreign = Gdal.foreignFormat(file);
    if (foreign.isPresent()) {
      throw new NeedsGdal(foreign.get(), false);
    }
    try (RasterRows raster = RasterRows.open(file, 1, value -> {})) {
      return raster.grid();
    }
  }

  /**
   * Its copy among the results is the converted one, to which the settings that GDAL has used do
   * not apply.
   */
  UnpackedFile converted(ConfigEntry entry, UnpackedFile file) {
    entries.keep(entry, Setting.LAYER, null);
    entries.keep(entry, Setting.ENCODING, null);
    return file;
  }

  private static String stem(ConfigEntry entry, GeoInput.Role role) {
    String name = entry.key().replaceAll("^[^.]*|\\.[^.]*$", "").replaceFirst("\\.", "-");
    return (role == GeoInput.Role.AGENTS || role == GeoInput.Role.LAYER
            ? "initial-"
            : role == GeoInput.Role.ZONES ? "input-" : "")
        + Modes.print(role)
        + name;
  }

  static int bandOf(UnpackedFile raster) {
    return raster.settings().get(Setting.BAND).map(Integer::parseInt).orElse(1);
  }
}
