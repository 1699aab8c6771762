package org.ghostgrid.formats.gdal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOFunction;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One conversion of a file, to a map in CSV or to a GeoTIFF. The result is kept in the user's cache
 * under a hash of all that went into it, so the peers that share a home folder with a launcher need
 * no GDAL.
 *
 * @param why what about the file needs it
 * @param from the system that the file is truly in; null if it says so itself
 * @param to null to keep that system
 */
public record Gdal(UnpackedFile file, String why, @Nullable String from, @Nullable String to) {
  private static final List<String> BESIDE =
      List.of("shx", "dbf", "cpg", "prj", "tfw", "tif.aux.xml", "tif.msk", "asc.aux.xml");

  /** What the features of an OpenStreetMap extract are for, unless the user names a layer. */
  public enum Theme {
    STREETS(
        "SELECT osm_id, name, highway, hstore_get_value(other_tags, 'oneway') AS oneway,"
            + " hstore_get_value(other_tags, 'junction') AS junction FROM lines WHERE highway IS"
            + " NOT NULL"),
    BUILDINGS("SELECT name FROM multipolygons WHERE building IS NOT NULL"),
    OTHER("");

    private final String query;

    Theme(String query) {
      this.query = query;
    }
  }

  /** What a file is, if it is of a format that only GDAL reads. */
  public static Optional<String> foreignFormat(UnpackedFile file) throws IOException {
    String head = file.head(16);
    return Map.of(
            "53514c69746520666f726d6174.*",
            "a GeoPackage",
            "666762.*",
            "FlatGeobuf",
            "454846415f.*",
            "an Erdas Imagine raster",
            "(4344460[125]|89484446).*",
            "NetCDF or HDF")
        .entrySet()
        .stream()
        .filter(format -> head.matches(format.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(() -> Optional.of("an OpenStreetMap extract").filter(unused -> isOsm(file)))
        .map(format -> "it is " + format);
  }

  private static boolean isOsm(UnpackedFile file) {
    return file.name().matches("(?s).*\\.(osm|pbf)");
  }

  public UnpackedFile toMap(Theme theme) throws IOException {
    return cached(
        "map.csv",
        theme.name(),
        target -> {
          List<String> words =
              new ArrayList<>(
                  List.of("ogr2ogr", "-f", "CSV", "-nlt", "CONVERT_TO_LINEAR", "-dim", "XY"));
          Stream.of(
                  "GEOMETRY=AS_WKT",
                  "GEOMETRY_NAME=WKT",
                  "CREATE_CSVT=YES",
                  "STRING_QUOTING=ALWAYS")
              .forEach(option -> words.addAll(List.of("-lco", option)));
          words.addAll(List.of("--config", "OGR_WKT_PRECISION", "17"));
          file.settings()
              .get(Setting.ENCODING)
              .ifPresent(name -> words.addAll(List.of("--config", "SHAPE_ENCODING", name)));
          words.addAll(systems());
          words.addAll(List.of(target, file.nameForGdal(), "-dialect", "OGRSQL", "-sql"));
          words.add(
              isOsm(file) && theme != Theme.OTHER && !file.settings().has(Setting.LAYER)
                  ? theme.query
                  : query());
          return words;
        });
  }

  private List<String> systems() {
    return Stream.concat(
            Stream.ofNullable(from).flatMap(code -> Stream.of("-s_srs", code)),
            Stream.ofNullable(to).flatMap(code -> Stream.of("-t_srs", code)))
        .toList();
  }

  private String query() throws IOException {
    String about =
        new GdalCommand(why)
            .run(
                List.of(
                    "ogrinfo", "-ro", "-so", "-al", "-nocount", "-noextent", file.nameForGdal()));
    String layer =
        chosen(
            found(
                about, "(?m)^Layer name: (.*)$(?!(?:\\nMetadata:(?:\\n  .*)*)?\\nGeometry: None)"),
            "layer");
    String own =
        about.substring(about.indexOf("Layer name: " + layer + "\n")).split("\nLayer name: ", 2)[0];
    // A GeoPackage's column id is most often its key, which is no attribute.
    return "SELECT *%s FROM \"%s\""
        .formatted(
            found(own, "(?mi)^FID Column = (id)$").isEmpty() ? "" : ", FID AS id",
            layer.replace("\"", "\\\""));
  }

  private static List<String> found(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(one -> one.group(1)).toList();
  }

  private String chosen(List<String> all, String kind) {
    Optional<String> wanted = file.settings().get(Setting.LAYER);
    if (wanted.isPresent()) {
      return all.stream()
          .filter(wanted.get()::equalsIgnoreCase)
          .findFirst()
          .orElseThrow(() -> new BadInput(Wording.unknown(kind, wanted.get(), all)));
    }
    if (all.size() != 1) {
      throw new BadInput(
          all.isEmpty()
              ? "it has no " + kind + " with shapes"
              : "it has the %ss %s; choose one: for example, %s"
                  .formatted(
                      kind,
                      Wording.printable(String.join(", ", all)),
                      file.settings().advice(Setting.LAYER, Wording.printable(all.get(0)))));
    }
    return all.get(0);
  }

  /**
   * Converts it to a GeoTIFF.
   *
   * @param warps whether the cells must be laid out anew
   * @param isCount whether their values are amounts, which are then shared out, or else are kept as
   *     they are
   */
  public UnpackedFile toRaster(boolean warps, boolean isCount) throws IOException {
    return cached(
        "raster.tif",
        warps + " " + isCount,
        target -> {
          List<String> words =
              new ArrayList<>(
                  List.of(
                      warps ? "gdalwarp" : "gdal_translate",
                      "-q",
                      "-of",
                      "GTiff",
                      "-ot",
                      "Float64"));
          Stream.of("COMPRESS=DEFLATE", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER")
              .forEach(option -> words.addAll(List.of("-co", option)));
          if (warps) {
            words.addAll(List.of("-r", isCount ? "sum" : "near", "-et", "0", "-dstnodata", "nan"));
            file.settings()
                .get(Setting.NODATA)
                .ifPresent(
                    value -> words.addAll(List.of("-srcnodata", value.replace("none", "None"))));
            words.addAll(systems());
          }
          words.addAll(List.of(dataset(), target));
          return words;
        });
  }

  private String dataset() throws IOException {
    String about = new GdalCommand(why).run(List.of("gdalinfo", "-nomd", file.nameForGdal()));
    List<String> parts =
        found(about, "(?m)^  SUBDATASET_\\d+_NAME=(.*)$").stream()
            .filter(name -> !name.matches(".*_(bnds|bounds)"))
            .toList();
    List<String> names =
        parts.stream().map(name -> name.substring(name.lastIndexOf(':') + 1)).toList();
    return parts.isEmpty()
        ? file.nameForGdal()
        : parts.get(names.indexOf(chosen(names, "variable")));
  }

  private UnpackedFile cached(String name, String purpose, IOFunction<String, List<String>> command)
      throws IOException {
    StringBuilder key = new StringBuilder(Sha256.of(file.path()));
    for (String extension : BESIDE) {
      Optional<UnpackedFile> beside = file.beside(extension);
      key.append(beside.isEmpty() ? "" : Sha256.of(beside.get().path()));
    }
    key.append(Arrays.asList(name, purpose, from, to, new TreeMap<>(file.settings().values())));
    Path folder = cache().resolve(Sha256.of(key.toString()));
    if (!Files.isDirectory(folder)) {
      Path draft = Files.createTempDirectory(Files.createDirectories(cache()), "draft");
      try {
        new GdalCommand(why).run(command.apply(draft.resolve(name).toString()));
        Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
      } catch (FileSystemException e) {
        // Another peer may have been quicker.
        if (!Files.isDirectory(folder)) {
          throw e;
        }
      } finally {
        FileUtils.deleteDirectory(draft.toFile());
      }
    }
    Map<Setting, String> left = new HashMap<>(file.settings().values());
    left.keySet().removeAll(List.of(Setting.LAYER, Setting.ENCODING));
    return UnpackedFile.of(folder.resolve(name)).with(file.settings().with(left));
  }

  private static Path cache() {
    String given = System.getenv("XDG_CACHE_HOME");
    return (given == null || given.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(given))
        .toAbsolutePath()
        .resolve("ghostgrid");
  }
}
