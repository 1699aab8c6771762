package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.DuckDb;
import org.ghostgrid.runner.fixture.Page;
import org.ghostgrid.runner.fixture.Results;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that GDAL makes are read through GDAL, and give what GDAL says of them. */
@Tag("cluster")
class GdalInputsTest {
  private static final String DISTRICTS =
      """
      WKT,nom
      "POLYGON ((4.38 45.43, 4.40 45.43, 4.38 45.45, 4.38 45.43))",Saint-\u00c9tienne Nord
      "POLYGON ((4.40 45.43, 4.40 45.45, 4.38 45.45, 4.40 45.43))",Sud
      """;
  private static final String STREETS =
      """
      WKT,name
      "LINESTRING (4.381 45.431, 4.39 45.436, 4.399 45.449)",a
      "LINESTRING (4.399 45.449, 4.381 45.449, 4.381 45.431)",b
      """;

  /** Sums the rain on its four cells. */
  public static final class Rain implements Model {
    @Override
    public void define(Blueprint model) {
      model.observe("rain", model.sum(model.realLayer("rain", 10, at -> -1), RealCell::value));
    }
  }

  @TempDir Path folder;

  @BeforeEach
  void findGdal() {
    assumeTrue(
        System.getenv("CI") != null || Files.exists(Path.of("/usr/bin/ogr2ogr")),
        "needs Debian's GDAL, which .ci/run installs");
  }

  /** The lines that a command prints. Its words have | between them. */
  private List<String> gdal(String command) throws IOException, InterruptedException {
    Path out = folder.resolve("gdal.txt");
    Process process =
        new ProcessBuilder(command.split("\\|", -1))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .redirectOutput(out.toFile())
            .start();
    assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(process.exitValue()).isZero();
    return Files.readAllLines(out);
  }

  private void convert(String table, String layer, String system, String file)
      throws IOException, InterruptedException {
    Configs.write(folder, layer + ".csv", table);
    gdal(
        "ogr2ogr|%s|-oo|KEEP_GEOM_COLUMNS=NO|-s_srs|EPSG:4326|-t_srs|%s|-nln|%s|%s|%s.csv"
            .formatted(
                Files.exists(folder.resolve(file)) ? "-update" : "-q", system, layer, file, layer));
  }

  /** The sample in the manual that names a file. */
  private static String sampleWith(String file) throws IOException {
    return Page.blocks("maps.md").stream()
        .map(Page.Block::code)
        .filter(code -> code.contains(file))
        .findFirst()
        .orElseThrow();
  }

  private Results commuters(String streets, String districts) throws IOException, SQLException {
    DuckDb.write(
        """
        select 'p' || i as id, 4.38 + 0.02 * ((i * 0.6180339887) % 1) as longitude,
          45.43 + 0.02 * pow((i * 0.7548776662) % 1, 2) as latitude from range(1, 501) t(i)
        """,
        folder.resolve("people.parquet"), "compression zstd");
    String config =
        sampleWith("town.gpkg")
            .replaceFirst("town.gpkg\n.*layer = streets", streets)
            .replaceFirst("town.gpkg\n.*layer = districts", districts);
    return new Results(
        folder,
        Configs.write(folder, config),
        "steps=200",
        "param.stay=5",
        "output.tables=person",
        "output.tables.every=200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:4326", "EPSG:3857", "EPSG:2154"})
  void commutersByDistrictAreThoseThatGdalCounts(String system) throws Exception {
    convert(STREETS, "streets", system, "town.gpkg");
    convert(DISTRICTS, "districts", system, "town.gpkg");

    Results run =
        commuters(
            "town.gpkg\nroutes.streets.file.layer = streets",
            "town.gpkg\nzones.district.file.layer = districts");

    gdal(
        "ogr2ogr|-update|-oo|X_POSSIBLE_NAMES=longitude|-oo|Y_POSSIBLE_NAMES=latitude|-s_srs|EPSG:4326|-t_srs|%s|-nln|people|-nlt|POINT|town.gpkg|%s"
            .formatted(system, run.file("table-person.csv")));
    List<String> counts =
        gdal(
            "ogr2ogr|-f|CSV|-lco|STRING_QUOTING=IF_NEEDED|/vsistdout/|town.gpkg|-dialect|INDIRECT_SQLITE|-sql|select"
                + " p.step, d.nom, count(*) from districts d, people p where ST_Contains(d.geom,"
                + " p.geom) group by 1, 2");
    assertThat(counts).hasSize(5);
    assertThat(
            run.rows("zones-district.csv").stream()
                .map(row -> String.join(",", List.of(row.split(",", -1)).subList(0, 3))))
        .containsAll(counts.subList(1, 5));
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
    assertThat(Files.readString(run.file("config.properties"))).doesNotContain(".gpkg");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "person, friend"})
  void theNamesOfParquetColumnsAreNeverAnEdge(String first, String second) throws Exception {
    Path file = folder.resolve("edges.parquet");
    DuckDb.write(
        "select * from (values ('a', 'b'), ('a', 'c')) t(\"%s\", \"%s\")".formatted(first, second),
        file,
        "compression snappy");

    assertThat(GraphFile.read(UnpackedFile.of(file)).edges()).isEqualTo(2);
  }

  @Test
  void anAsciiGridKeepsItsGapsAndDigitsThroughGdal() throws Exception {
    Configs.write(
        folder,
        "rain.asc",
        "ncols 2\nnrows 1\nxllcorner 500000\nyllcorner 4400000\ncellsize 100\n16777217 nan\n");
    String config =
        "model = %s\n"
            + "steps = 0\n"
            + "output.agents = final\n"
            + "layer.rain.file = rain.asc\n"
            + "layer.rain.file.crs = EPSG:26716\n"
            + "world.crs = EPSG:32616";

    Results run =
        new Results(folder, Configs.write(folder, config.formatted(Rain.class.getName())));

    assertThat(
            Files.readAllLines(run.file("layer-rain.asc")).stream()
                .filter(row -> !row.matches("[a-z].*"))
                .flatMap(row -> Stream.of(row.split(" ", -1))))
        .containsOnly("-1", "16777217");
  }

  @Test
  void flatGeobufIsReadAsAGeoPackageIs() throws Exception {
    convert(STREETS, "streets", "EPSG:2154", "streets.gpkg");
    convert(DISTRICTS, "districts", "EPSG:2154", "districts.gpkg");
    gdal("ogr2ogr|-lco|SPATIAL_INDEX=NO|streets.fgb|streets.gpkg");
    gdal("ogr2ogr|-lco|SPATIAL_INDEX=NO|districts.fgb|districts.gpkg");

    assertThat(commuters("streets.fgb", "districts.fgb").rows("zones-district.csv"))
        .isEqualTo(commuters("streets.gpkg", "districts.gpkg").rows("zones-district.csv"));
  }

  @Test
  void aGeoPackageOfSeveralLayersMustBeToldWhich() throws Exception {
    convert(STREETS, "streets", "EPSG:2154", "town.gpkg");
    convert(DISTRICTS, "districts", "EPSG:2154", "town.gpkg");

    assertThatThrownBy(() -> commuters("town.gpkg", "town.gpkg"))
        .hasMessageContainingAll("town.gpkg", "districts", "routes.streets.file.layer = ");
  }

  @ParameterizedTest
  @CsvSource({"repeat, 4 4 8 8 12 12 4 4", "hold, 4 4 8 8 12 12 12 12"})
  void aLayerFollowsTheBandsOfARaster(String after, String sums) throws Exception {
    gdal(
        "gdal_create|-outsize|2|2|-bands|3|-burn|1|-burn|2|-burn|3|-a_srs|EPSG:32631|-a_ullr|500000|5000020|500020|5000000|rain.tif");

    Results run =
        new Results(
            folder,
            Configs.write(
                folder, "model = " + Rain.class.getName() + "\n" + sampleWith("rain.tif")),
            "steps=8",
            "layer.rain.file.every=2",
            "layer.rain.file.after=" + after);

    assertThat(
            DoubleStream.of(run.column("series.csv", "rain"))
                .skip(1)
                .mapToObj(sum -> Long.toString(Math.round(sum))))
        .containsExactly(sums.split(" ", -1));
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }
}
