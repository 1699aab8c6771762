package org.ghostgrid.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.raster.RasterRows;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

/**
 * Every system that we convert, however a file states it, must lie where PROJ has it. One that does
 * not is taken out of shown-right.txt.
 */
@Tag("cluster")
class AgainstProjTest {
  private static final double METRES = 5;

  @TempDir Path folder;

  @Test
  void allThatIsConvertedIsWithinFiveMetres() throws Exception {
    List<String> wrong = new ArrayList<>();
    Map<String, Integer> converted = new TreeMap<>();
    for (List<String> line : Oracle.read(Oracle.run("systems.py", folder).get(0), "\t")) {
      forms(line, folder)
          .forEach(
              (form, system) -> {
                converted.merge(form, 1, Integer::sum);
                double error = error(system, line.get(1));
                if (!(error < METRES)) {
                  wrong.add("%s by %s: %.0f m".formatted(line.get(0), form, error));
                }
              });
    }
    assertThat(wrong).isEmpty();
    assertThat(converted)
        .hasSize(4)
        .allSatisfy((form, count) -> assertThat(count).as(form).isGreaterThan(2500));
  }

  /** Those that can be converted. */
  static Map<String, Crs> forms(List<String> line, Path folder) throws IOException {
    Map<String, IOSupplier<Crs>> readers =
        new TreeMap<>(Map.of("code", () -> Crs.named(line.get(0)).orElseThrow()));
    if (line.size() > 2) {
      readers.put("ESRI's text", () -> Crs.ofText(line.get(2)));
      readers.put("GDAL's text", () -> Crs.ofText(line.get(3)));
      readers.put("keys", () -> ofKeys(folder.resolve(line.get(0).replace(':', '-') + ".tif")));
    }
    Map<String, Crs> forms = new TreeMap<>();
    for (Map.Entry<String, IOSupplier<Crs>> reader : readers.entrySet()) {
      Crs system = reader.getValue().get();
      if (system != null && system.isConvertible()) {
        forms.put(reader.getKey(), system);
      }
    }
    return forms;
  }

  private static Crs ofKeys(Path file) throws IOException {
    // Looking for the files beside it lists its folder.
    Path alone =
        Files.copy(
            file,
            Files.createDirectories(file.resolveSibling("alone")).resolve("keys.tif"),
            StandardCopyOption.REPLACE_EXISTING);
    try (RasterRows raster = RasterRows.open(UnpackedFile.of(alone), 1, value -> {})) {
      return raster.grid().crs();
    } catch (BadInput refused) {
      return null;
    }
  }

  /** The largest, there and back. It is infinite where PROJ knows no place. */
  static double error(Crs system, String places) {
    if (places.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] numbers = Stream.of(places.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Conversion there = Conversion.between(Crs.WGS84, system);
    Conversion back = Conversion.between(system, Crs.WGS84);
    double most = 0;
    for (int at = 0; at < numbers.length; at += 4) {
      Coordinate point = new Coordinate(numbers[at], numbers[at + 1]);
      Coordinate place = new Coordinate(numbers[at + 2], numbers[at + 3]);
      Coordinate moved = there.apply(place.copy());
      most = Math.max(most, onGround(back.apply(point.copy()), place));
      most =
          Math.max(
              most,
              system.isGeographic()
                  ? onGround(moved, point)
                  : moved.distance(point) * system.metresPerUnit());
    }
    return most;
  }

  private static double onGround(Coordinate a, Coordinate b) {
    return 111_320
        * Math.hypot(Math.IEEEremainder(a.x - b.x, 360) * Math.cos(Math.toRadians(b.y)), a.y - b.y);
  }
}
