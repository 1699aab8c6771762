package org.ghostgrid.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.raster.RasterAxis;
import org.ghostgrid.formats.raster.RasterRows;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

/** GDAL writes files in many ways, and we must read in them what it does. */
@Tag("cluster")
class AgainstGdalTest {

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> rasters() throws Exception {
    List<Path> files = Oracle.run("rasters.py", folder);
    assertThat(files).hasSizeGreaterThan(190);
    return files.stream()
        .map(file -> dynamicTest(file.getFileName().toString(), () -> checkRaster(file)));
  }

  private static void checkRaster(Path file) throws IOException {
    List<double[]> expected =
        Oracle.read(file, " ").stream()
            .map(row -> row.stream().mapToDouble(Double::parseDouble).toArray())
            .toList();
    // Random values include those that are refused for looking like no data.
    UnpackedFile trusted = UnpackedFile.of(file).with(FileSettings.NONE.settled());
    for (int stride : new int[] {1, 23}) {
      try (RasterRows raster = RasterRows.open(trusted, 1, value -> {})) {
        RasterAxis across = raster.grid().across();
        RasterAxis up = raster.grid().up();
        assertThat(new double[] {across.low(), up.low(), across.size(), up.size()})
            .as("%s", file)
            .containsExactly(expected.get(0), within(1e-6));
        assertThat(up.cells()).isEqualTo(expected.size() - 1);
        double[] row = new double[across.cells()];
        for (int k = 0; k < up.cells(); k += stride) {
          raster.read(k, row);

          assertThat(row)
              .as("%s, row %d", file, k)
              .containsExactly(expected.get(k + 1), within(0.0));
        }
        raster.finish();
        if (!file.toString().contains("BASELINE")) {
          assertIsZone32(raster.grid().crs());
        }
      }
    }
  }

  private static void assertIsZone32(Crs stated) {
    Envelope map = new Envelope(657_000, 658_000, 4_984_000, 4_986_000);
    assertThat(Conversion.between(stated, Crs.parse("EPSG:32632"), map).isNone()).isTrue();
  }

  @TestFactory
  Stream<DynamicTest> maps() throws Exception {
    List<Path> files = Oracle.run("maps.py", folder);
    assertThat(files).hasSize(27);
    return files.stream()
        .map(file -> dynamicTest(file.getFileName().toString(), () -> checkMap(file)));
  }

  private static void checkMap(Path file) throws Exception {
    VectorMap map = VectorMap.read(UnpackedFile.of(file), true, false);
    List<List<String>> expected = Oracle.read(file, "\t");
    assertIsZone32(map.crs());
    assertThat(map.features()).as("%s", file).hasSameSizeAs(expected);
    for (int k = 0; k < expected.size(); k++) {
      VectorMap.Feature feature = map.features().get(k);
      assertThat(parts(feature.shape()))
          .as("%s", file)
          .isEqualTo(parts(new WKTReader().read(expected.get(k).get(0))));
      List<String> values =
          Stream.of("name", "count", "share")
              .map(
                  name ->
                      Objects.requireNonNullElse(feature.value(map.attributes().indexOf(name)), ""))
              .map(
                  text ->
                      Numbers.looksNumeric(text)
                          ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                          : text)
              .toList();
      assertThat(values).as("%s", file).isEqualTo(expected.get(k).subList(1, 4));
    }
  }

  private static List<String> parts(Geometry shape) {
    return IntStream.range(0, shape.isEmpty() ? 0 : shape.getNumGeometries())
        .mapToObj(k -> shape.getGeometryN(k).norm().toText())
        .sorted()
        .toList();
  }
}
