package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.NeedsGdal;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.jspecify.annotations.Nullable;

/** Where a TIFF image is on the earth, by its GeoTIFF tags, or else by the files beside it. */
final class GeoKeys {
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINTS = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int DIRECTORY = 34735;
  private static final int DOUBLES = 34736;
  private static final int TEXTS = 34737;

  private static final int MODEL = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC = 2048;
  private static final int DATUM = 2050;
  private static final int ANGLE_UNIT = 2054;
  private static final int DEGREE = 9102;
  private static final int MAJOR_AXIS = 2057;
  private static final int MINOR_AXIS = 2058;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int PRIME_MERIDIAN = 2061;
  private static final int TO_WGS84 = 2062;
  private static final int PROJECTED = 3072;
  private static final int PROJECTION = 3074;
  private static final int METHOD = 3075;
  private static final int UNIT = 3076;
  private static final int UNIT_METRES = 3077;
  private static final int FIRST_PARAMETER = 3078;
  private static final int USER_DEFINED = 32767;

  /** By GeoTIFF's number, as well-known text names them. */
  private static final Map<Integer, String> METHODS =
      Map.ofEntries(
          Map.entry(1, "Transverse_Mercator"),
          Map.entry(7, "Mercator_1SP"),
          Map.entry(8, "Lambert_Conformal_Conic_2SP"),
          Map.entry(9, "Lambert_Conformal_Conic_1SP"),
          Map.entry(10, "Lambert_Azimuthal_Equal_Area"),
          Map.entry(11, "Albers_Conic_Equal_Area"),
          Map.entry(15, "Polar_Stereographic"),
          Map.entry(16, "Oblique_Stereographic"),
          Map.entry(17, "Equirectangular"),
          Map.entry(24, "Sinusoidal"),
          Map.entry(28, "Cylindrical_Equal_Area"),
          Map.entry(9815, "Hotine_Oblique_Mercator_Azimuth_Center"));

  /** The same for the keys from {@link #FIRST_PARAMETER} on. */
  private static final List<String> PARAMETERS =
      List.of(
          ("standard_parallel_1 standard_parallel_2 central_meridian latitude_of_origin"
                  + " false_easting false_northing central_meridian latitude_of_origin false_easting"
                  + " false_northing longitude_of_center latitude_of_center false_easting"
                  + " false_northing scale_factor scale_factor azimuth central_meridian"
                  + " rectified_grid_angle")
              .split(" "));

  private final Map<Integer, double[]> keys = new HashMap<>();
  private final RasterRows.Grid grid;
  private final boolean upsideDown;

  GeoKeys(TiffDirectory tags, UnpackedFile file, int width, int height, int bands)
      throws IOException {
    AuxiliaryFile auxiliary = AuxiliaryFile.beside(file);
    double[] directory = tags.numbers(DIRECTORY);
    double[] doubles = tags.numbers(DOUBLES);
    for (int at = 4; at + 3 < directory.length; at += 4) {
      int value = (int) directory[at + 3];
      if (directory[at + 1] == 0) {
        keys.put((int) directory[at], new double[] {value});
      } else if (directory[at + 1] == DOUBLES && value >= 0 && value < doubles.length) {
        int count = (int) Math.max(1, Math.min(7, directory[at + 2]));
        keys.put((int) directory[at], Arrays.copyOfRange(doubles, value, value + count));
      }
    }
    double[] place = auxiliary.place().length > 0 ? auxiliary.place() : place(tags, file);
    if (place[1] != 0 || place[3] != 0 || !(place[0] > 0) || place[4] == 0) {
      throw new NeedsGdal("it is turned or mirrored", true);
    }
    upsideDown = place[4] > 0;
    double bottom = upsideDown ? place[5] : place[5] + height * place[4];
    Crs stated;
    try {
      stated = auxiliary.crs() == null ? system(tags.text(TEXTS)) : auxiliary.crs();
    } catch (BadInput e) {
      stated = Crs.unknown("that of its keys, where " + e.getMessage());
    }
    grid =
        new RasterRows.Grid(
            new RasterAxis(place[2], width, place[0]),
            new RasterAxis(bottom, height, Math.abs(place[4])),
            stated == null ? Crs.beside(file) : stated,
            bands);
    if (!Double.isFinite(grid.across().high() + grid.up().high())) {
      throw new BadInput("it is damaged: its corners are not finite");
    }
  }

  RasterRows.Grid grid() {
    return grid;
  }

  /** Whether its first row is the lowest. */
  boolean isUpsideDown() {
    return upsideDown;
  }

  /** For x and then y: what a column adds, what a row adds, and the first cell's outer corner. */
  private double[] place(TiffDirectory tags, UnpackedFile file) throws IOException {
    double[] size = tags.numbers(PIXEL_SCALE);
    double[] tie = tags.numbers(TIE_POINTS);
    double[] matrix = tags.numbers(TRANSFORMATION);
    boolean centred = number(RASTER_TYPE, 1) == 2;
    double[] place;
    if (size.length >= 2 && tie.length >= 6) {
      // As GDAL does, it takes a negative height for a writer's mistake.
      double down = -Math.abs(size[1]);
      place = new double[] {size[0], 0, tie[3] - tie[0] * size[0], 0, down, tie[4] - tie[1] * down};
    } else if (matrix.length >= 8) {
      place = new double[] {matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]};
    } else {
      double[] lines = worldFile(file);
      place = new double[] {lines[0], lines[2], lines[4], lines[1], lines[3], lines[5]};
      centred = true;
    }
    place[2] -= centred ? place[0] / 2 : 0;
    place[5] -= centred ? place[4] / 2 : 0;
    return place;
  }

  private static double[] worldFile(UnpackedFile file) throws IOException {
    Optional<UnpackedFile> beside = file.beside("tfw");
    String[] lines =
        beside.isEmpty()
            ? new String[0]
            : TextFile.read(beside.get(), 1 << 20).strip().split("\\s+");
    if (lines.length != 6) {
      throw new BadInput("it does not say where it is, by GeoTIFF tags or a .tfw of six lines");
    }
    return Stream.of(lines).mapToDouble(new DecimalMarks()::finite).toArray();
  }

  private double number(int key, double byDefault) {
    double[] values = keys.get(key);
    return values == null ? byDefault : values[0];
  }

  private Optional<Crs> registered(int key) {
    int code = (int) number(key, USER_DEFINED);
    return code == USER_DEFINED ? Optional.empty() : Crs.named("EPSG:" + code);
  }

  /** One without a code is put into well-known text, so that there is one reader of such things. */
  private @Nullable Crs system(String citations) {
    int esri = citations.indexOf("ESRI PE String = ");
    boolean projected =
        number(MODEL, 0) == 1 || (number(MODEL, 0) != 2 && keys.containsKey(PROJECTED));
    // With ESRI's text, a model of the user's own may name only the system that it is based on.
    Optional<Crs> known =
        registered(projected || (esri >= 0 && number(MODEL, 0) != 2) ? PROJECTED : GEOGRAPHIC);
    double metres =
        switch ((int) number(UNIT, 0)) {
          case 0 -> known.map(Crs::metresPerUnit).orElse(1.0);
          case 9001 -> 1;
          case 9002 -> 0.3048;
          case 9003 -> 1200 / 3937.0;
          case 9036 -> 1000;
          default -> number(UNIT_METRES, known.map(Crs::metresPerUnit).orElse(Double.NaN));
        };
    if (known.isPresent()) {
      if (projected && keys.containsKey(METHOD)) {
        throw new BadInput("it has both a code and a projection");
      }
      if (projected
          && known.get().isConvertible()
          && Math.abs(metres / known.get().metresPerUnit() - 1) > 1e-3) {
        throw new BadInput("its unit is not that of " + known.get());
      }
      return known.get();
    }
    if (esri >= 0) {
      return Crs.ofText(
          citations.substring(esri + "ESRI PE String = ".length()).split("\\|", 2)[0]);
    }
    if (!projected) {
      return number(MODEL, 0) == 2 ? Crs.ofText(geographic()) : null;
    }
    return Crs.ofText(
        "PROJCS[\"%s\",%s,%s,UNIT[\"unit\",%s]]"
            .formatted(
                citations.split("\\|", 2)[0].replaceAll("[^\\w /().-]", ""),
                geographic(),
                projection(metres),
                Numbers.print(metres)));
  }

  private String geographic() {
    Optional<String> known = registered(GEOGRAPHIC).flatMap(Crs::wellKnownText);
    if (number(ANGLE_UNIT, DEGREE) != DEGREE) {
      throw new BadInput("its angles are not in degrees");
    }
    if (known.isPresent() && !keys.containsKey(TO_WGS84)) {
      // The parameters of a projection are in degrees, whatever this is in. The table's shift is
      // not one that is shown to be right.
      return known
          .get()
          .replaceFirst(",\\s*TOWGS84\\[[^]]*]", "")
          .replaceFirst("UNIT\\[\"[^\"]*\", [\\d.]+", "UNIT[\"degree\", 0.0174532925199433");
    }
    double major = number(MAJOR_AXIS, Double.NaN);
    double minor = number(MINOR_AXIS, major);
    String shift =
        DoubleStream.of(keys.getOrDefault(TO_WGS84, new double[0]))
            .mapToObj(Numbers::print)
            .collect(Collectors.joining(","));
    return "GEOGCS[\"unnamed\",DATUM[\"%s\",SPHEROID[\"unnamed\",%s,%s]%s],PRIMEM[\"unnamed\",%s],UNIT[\"degree\",0.0174532925199433]]"
        .formatted(
            (int) number(DATUM, USER_DEFINED),
            Numbers.print(major),
            Numbers.print(number(INVERSE_FLATTENING, major == minor ? 0 : major / (major - minor))),
            shift.isEmpty() ? "" : ",TOWGS84[" + shift + "]",
            Numbers.print(number(PRIME_MERIDIAN, 0)));
  }

  private String projection(double metres) {
    // The zones of UTM have codes of their own, and then no parameters.
    int code = (int) number(PROJECTION, 0) - 16_000;
    if (code > 0 && code <= 160 && code % 100 <= 60 && !keys.containsKey(METHOD)) {
      return "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"central_meridian\",%s],PARAMETER[\"scale_factor\",0.9996],PARAMETER[\"false_easting\",%s],PARAMETER[\"false_northing\",%s]"
          .formatted(
              6 * (code % 100) - 183,
              Numbers.print(500_000 / metres),
              Numbers.print(code > 100 ? 10_000_000 / metres : 0));
    }
    StringBuilder text =
        new StringBuilder(
            "PROJECTION[\"" + METHODS.getOrDefault((int) number(METHOD, 0), "other") + "\"]");
    for (int k = 0; k < PARAMETERS.size(); k++) {
      if (keys.containsKey(FIRST_PARAMETER + k)) {
        text.append(
            ",PARAMETER[\"%s\",%s]"
                .formatted(PARAMETERS.get(k), Numbers.print(number(FIRST_PARAMETER + k, 0))));
      }
    }
    return text.toString();
  }
}
