package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Page;
import org.ghostgrid.runner.fixture.Results;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GDAL, pandas and R take what a run leaves. */
@Tag("cluster")
class OtherToolsIT {
  @TempDir Path folder;
  private Lab lab;

  @BeforeEach
  void findTools() {
    assumeTrue(
        System.getenv("CI") != null
            || Stream.of("gdaltransform", "Rscript")
                .allMatch(name -> Files.exists(Path.of("/usr/bin", name))),
        "needs Debian's GDAL, pandas, Matplotlib and R, which .ci/run installs");
    lab = new Lab(folder);
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    if (lab != null) {
      lab.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "python, /usr/bin/python3, py/wolves.png vision/sheep.png",
    "r, Rscript, r/wolves.png"
  })
  void thePagesCodeRuns(String language, String program, String pictures) throws Exception {
    lab.unpackArchive(folder);
    Files.writeString(
        folder.resolve("sample"),
        Page.blocks("python-r.md").stream()
            .filter(block -> block.language().equals(language))
            .map(Page.Block::code)
            .collect(Collectors.joining()));
    lab.start(List.of(program, "sample")).ends(0);
    for (String picture : pictures.split(" ")) {
      assertThat(Files.size(folder.resolve("out").resolve(picture))).isGreaterThan(10_000);
    }
  }

  /** An agent's longitude and latitude must be where GDAL has its place in the layer. */
  @ParameterizedTest
  @CsvSource({
    "11, 45, , 0.01",
    "32.8, 0.2, , 0.1",
    "-60, -6, , 0.1",
    "100, 10, , 0.01",
    "11, 45, EPSG:32632, 0.01",
    "-74, 40.7, EPSG:2263, 0.01",
    "7.4, 47, EPSG:2056, 2",
    "-1, 52, EPSG:27700, 2",
    "-40, 72, EPSG:3413, 0.01",
    "11, 45, EPSG:3857, 0.01",
    "11, 45, ESRI:54009, 0.01"
  })
  void gdalPlacesALayer(double longitude, double latitude, String system, double metres)
      throws Exception {
    Configs.write(
        folder,
        "p.csv",
        "lon,lat\n%s,%s\n%s,%s".formatted(longitude, latitude, longitude + 0.03, latitude + 0.02));
    Path config =
        Configs.write(
            folder,
            "model = %s\nsteps = 0\nagents.ant.file = p.csv\noutput.agents = final\noutput.tables = ant\n%s"
                .formatted(Zoo.class.getName(), system == null ? "" : "world.crs = " + system));
    Results run = new Results(folder, config);
    double[] world = run.world();
    List<String> header = Files.readAllLines(run.file("layer-age.asc"));
    double column =
        (run.column("table-ant.csv", "x")[1] - world[0])
            / (world[2] - world[0])
            * Integer.parseInt(header.get(0).substring(6));
    double row =
        (world[3] - run.column("table-ant.csv", "y")[1])
            / (world[3] - world[1])
            * Integer.parseInt(header.get(1).substring(6));
    Child gdal =
        lab.start(
            List.of(
                "sh",
                "-c",
                "echo $1 $2 | gdaltransform -output_xy -t_srs EPSG:4326 \"$3\"",
                "sh",
                "" + column,
                "" + row,
                run.file("layer-age.asc").toString()));
    gdal.ends(0);
    double[] given = {longitude + 0.03, latitude + 0.02};
    assertThat(Stream.of(gdal.out().strip().split(" ")).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(given, within(metres / 50_000));
    assertThat(
            new double[] {
              run.column("table-ant.csv", "longitude")[1],
              run.column("table-ant.csv", "latitude")[1]
            })
        .containsExactly(given, within(1e-7));
  }
}
