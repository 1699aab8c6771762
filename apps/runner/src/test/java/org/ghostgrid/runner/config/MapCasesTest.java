package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Results;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** Maps and rasters of the kinds that people have, and the system that they end in. */
class MapCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/maps").toAbsolutePath();

  @TempDir Path folder;

  private Results run(String name, String... settings) throws IOException {
    Results run = new Results(folder, CASES.resolve(name + ".properties"), settings);
    assertThat(run.repeatedDigest()).as("the folder's own config").isEqualTo(run.digest());
    return run;
  }

  private static String refused(String name) {
    return refusal(() -> Configs.read(CASES.resolve(name + ".properties")));
  }

  @Test
  void agentsInDegreesMustSaySo() throws IOException {
    assertThat(refused("agents-in-degrees"))
        .contains("looks like the map's degrees", "agents.file.crs = EPSG:4326");
    Results named = run("agents-longitude");
    assertThat(named.column("agents.csv", "x")[0]).isCloseTo(315, within(0.5));
    assertThat(named.column("agents.csv", "y")[0]).isCloseTo(333, within(0.5));
    assertThat(run("agents-in-degrees", "agents.file.crs=EPSG:4326").digest())
        .isEqualTo(named.digest());
  }

  @Test
  void netLogosColumnsAreTheIdAndPosition() throws IOException {
    assertThat(run("agents-xcor").rows("agents.csv"))
        .containsExactly("0,bird,10,20,1,0", "1,bird,30,40,0,1");
  }

  @Test
  void anyGeographicSystemIsDegrees() throws IOException {
    assertThat(run("other-geographic").notes()).singleElement().asString().contains("788 by 889 m");
  }

  @Test
  void aLabelThatTheCoordinatesContradictIsNamed() throws IOException {
    assertThat(refused("mislabelled"))
        .contains("EPSG:3857", "cannot be right", "world.obstacles.crs");
    assertThat(run("mislabelled", "world.obstacles.crs=EPSG:4326").digest())
        .isEqualTo(run("other-geographic").digest());
  }

  @Test
  void aLongitudeJustPast180IsStillOne() throws IOException {
    assertThat(refused("past-180")).contains("could be degrees", "world.coordinates = lonlat");
    assertThat(run("past-180", "world.coordinates=lonlat").notes())
        .anyMatch(note -> note.contains("Equal-area"));
  }

  @Test
  void twoZonesEndInThatOfTheObstacles() throws IOException {
    Results run = run("two-zones");
    assertThat(DoubleStream.of(run.column("agents.csv", "x")))
        .allMatch(x -> Math.abs(x - 657_970) < 120);
    assertThat(DoubleStream.of(run.column("agents.csv", "y")))
        .allMatch(y -> Math.abs(y - 4_985_180) < 120);
  }

  /** The digests are those of 1.0.0. */
  @Test
  void feetAndMercatorCanRunAsTheyDidAndSaySo() throws IOException {
    Results feet = run("feet", "world.crs=input");
    assertThat(feet.digest()).isEqualTo("463984ba88337434e9ab1c5b225a75d0");
    assertThat(feet.notes()).singleElement().asString().contains("US survey feet");
    double[] metres = run("feet", "world.crs=EPSG:32618").world();
    assertThat(metres[2] - metres[0]).isCloseTo(1.1 * 2328 * 0.3048, within(15.0));

    Results mercator = run("mercator", "world.crs=input");
    assertThat(mercator.digest()).isEqualTo("546f79731f2c6fb6b0f98517fb14e6c5");
    assertThat(mercator.notes()).singleElement().asString().contains("100% from the true ones");
    assertThat(run("mercator", "world.crs=EPSG:32632").warnings()).isEmpty();
  }

  @Test
  void aWorldIsFittedToAShapeOrWarnsOfCuttingIt() throws IOException {
    assertThat(run("within-alone").world()).containsExactly(-45, -45, 833, 934);
    assertThat(run("within-cut-off").warnings())
        .singleElement()
        .asString()
        .contains("99.98% of population.bird.within");
  }

  @ParameterizedTest
  @ValueSource(strings = {"raster-in-degrees", "geotiff"})
  void aRasterInDegreesLiesUnderTheMap(String name) throws IOException {
    Results run = run(name);
    List<String> rows = run.rows("layer-distance.asc");
    assertThat(rows.get(5)).startsWith("13 13 13 14").endsWith("15 16 16 16");
    assertThat(rows.get(rows.size() - 1)).startsWith("1 1 1 2").endsWith("3 4 4 4");
    assertThat(run(name, "layer.distance.file=" + run.file("layer-distance.asc")).digest())
        .isEqualTo(run.digest());
  }

  @Test
  void aFittedWorldStaysInsideItsRasters() throws IOException {
    String header = "ncols 1\nnrows 1\nxllcorner %s\nyllcorner -100\ncellsize 2000\n7";
    Path narrow = Configs.write(folder, "narrow.asc", header.formatted(100));
    assertThat(run("geotiff", "layer.distance.file=" + narrow).world())
        .containsExactly(100, -45, 833, 934);

    Path nearly = Configs.write(folder, "nearly.asc", header.formatted(-30));
    assertThat(run("geotiff", "layer.distance.file=" + nearly).world())
        .containsExactly(-30, -45, 833, 934);

    for (String file : List.of("distance-degrees.asc", "distance-degrees.tif")) {
      Path alone =
          Configs.write(
              folder,
              "model = evacuation\nsteps = 0\nparam.cell-size = 50\nlayer.distance.file = "
                  + CASES.resolve(file));
      assertThat(new Results(folder, alone).world())
          .containsExactly(new double[] {0, 0, 1261, 1778}, within(1.0));
    }
  }

  @Test
  void aWorldInARastersOwnDegreesCanStayInThem() throws IOException {
    Path config =
        Configs.write(
            folder,
            "model = evacuation\n"
                + "steps = 0\n"
                + "output.agents = final\n"
                + "param.cell-size = 0.004\n"
                + "world.crs = input\n"
                + "world = 10.997 44.996 11.013 45.012\n"
                + "layer.distance.file = "
                + CASES.resolve("distance-degrees.tif"));
    Results run = new Results(folder, config);
    assertThat(run.rows("layer-distance.asc"))
        .contains("13 14 15 16")
        .anyMatch(line -> line.startsWith("cellsize "));
    assertThat(run.notes()).anyMatch(text -> text.contains("the world is in degrees"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shapefile", "zipped-shapefile"})
  void aShapefileRunsAsItsGeoJsonDoes(String name) throws IOException {
    assertThat(run(name).digest())
        .isEqualTo(run(name, "world.obstacles=" + CASES.resolve("blocks-utm32.geojson")).digest());
  }

  @Test
  void aShapefileThatIsCutOffOrIncompleteSaysSo() throws IOException {
    byte[] shapes = Files.readAllBytes(CASES.resolve("blocks-utm32.shp"));
    Path agents = Configs.write(folder, "model = flocking\nagents.bird.file = b.shp");
    Files.write(folder.resolve("b.shp"), shapes);
    assertThat(refusal(() -> Configs.read(agents)))
        .contains("b.shp: its .dbf", "is missing")
        .hasLineCount(1);
    Files.write(
        folder.resolve("B.DBF"),
        Arrays.copyOf(Files.readAllBytes(CASES.resolve("blocks-utm32.dbf")), 70));
    assertThat(refusal(() -> Configs.read(agents))).contains("the .dbf is cut off");
    Files.write(folder.resolve("b.shp"), Arrays.copyOf(shapes, 300));
    assertThat(refusal(() -> Configs.read(agents))).contains("it has 300 of its 372 bytes");
  }

  @Test
  void featuresBecomeAgentsWithTheirAttributes() throws IOException {
    Configs.write(
        folder,
        "ants.json",
        """
        {"features": [
          {"type": "Feature", "properties": {"LOAD": 1.234, "seen": 12.000, "x": 9}, "geometry": {"type": "Point", "coordinates": [500, 600]}},
          {"type": "Feature", "properties": {"LOAD": 1}, "geometry": null},
          {"type": "Feature", "properties": {"LOAD": 2, "seen": null}, "geometry": {"type": "MultiPolygon", "coordinates":
            [[[[600, 600], [700, 600], [700, 700], [600, 700], [600, 600]]], [[[0, 0], [1, 0], [1, 1], [0, 0]]]]}}]}\
        """);
    Configs.write(folder, "cats.csv", "id,x,y,name\n5,10,10,Tom");
    Path config =
        Configs.write(
            folder,
            "model = %s\nsteps = 0\noutput.tables = ant\nagents.ant.file = ants.json\nagents.cat.file = cats.csv"
                .formatted(Zoo.class.getName()));
    Results run = new Results(folder, config);
    assertThat(run.rows("table-ant.csv"))
        .containsExactly("0,6,500,600,1.234,12", "0,7,650,650,2,0");
    assertThat(run.warnings()).singleElement().asString().contains("1 feature with no shape");
    assertThat(run.notes()).anyMatch(note -> note.contains("no value of seen for 1 of its ant"));
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }

  @Test
  void aDensityInAnotherSystemWeighsTheRightPlaces() throws IOException {
    Configs.write(
        folder,
        "d.asc",
        "ncols 2\nnrows 1\nxllcorner 184000\nyllcorner 4990400\ncellsize 1000\n1 3");
    String[] settings = {
      "population.bird=4000",
      "population.bird.density=" + folder.resolve("d.asc"),
      "output.tables=bird",
      "population.bird.density.crs=EPSG:32633"
    };
    assertThatThrownBy(() -> run("other-geographic", Arrays.copyOf(settings, 3)))
        .hasMessageContaining("population.bird.density.crs = EPSG:N");
    Results run =
        run(
            "other-geographic",
            Stream.concat(
                    Stream.of(settings),
                    Stream.of("world.obstacles=SRID=4326;LINESTRING (11 45, 11.01 45.008)"))
                .toArray(String[]::new));
    Conversion toZone = Conversion.between(Crs.WGS84, Crs.parse("EPSG:32633"));
    double[] longitudes = run.column("table-bird.csv", "longitude");
    double[] latitudes = run.column("table-bird.csv", "latitude");
    assertThat(
            IntStream.range(0, 4000)
                .filter(k -> toZone.apply(new Coordinate(longitudes[k], latitudes[k])).x > 185_000)
                .count())
        .isCloseTo(3000, within(250L));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LINESTRING (0 0, 100 0)\nLINESTRING (50 0.00001, 50 50)\nLINESTRING (80 -9, 80 9)",
        "id;From_X;From_Y;To_X;To_Y\n1;0;0;100;0\n2;50;0,00001;50;50\n3;80;-9;80;9",
        "name,WKT\n"
            + "a,\"LINESTRING (0 0, 100 0)\"\n"
            + "b,\"MULTILINESTRING ((50 0, 50 50), (80 -9, 80 9))\""
      })
  void linesMeetWhereOneEndsOnAnotherAndNotWhereTheyCross(String lines) {
    Configs.write(folder, "s", lines);
    RouteMap routes =
        Configs.read(Configs.write(folder, "model = commuters\nroutes.streets.file = s"))
            .plan()
            .routes()
            .get(0);
    assertThat(routes.partSizes()).containsExactly(4, 2);
    assertThat(routes.distance(routes.nearest(0, 0), routes.nearest(50, 50)))
        .isCloseTo(100, within(0.01));
  }

  /** The digest is that of 1.0.0, which overlaid them all at once. */
  @Test
  void veryManyPolygonsGiveTheBitsThatTheyDid() throws IOException {
    Configs.write(
        folder,
        "m",
        IntStream.range(0, 3600)
            .mapToObj(
                k ->
                    "POLYGON ((%1$s %2$s, %3$s %2$s, %1$s %4$s, %1$s %2$s))"
                        .formatted(
                            k % 60 * 10, k / 60 * 10, k % 60 * 10 + 5 + k % 7, k / 60 * 10 + 7))
            .collect(Collectors.joining("\n")));
    Path config =
        Configs.write(
            folder,
            "model = flocking\n"
                + "steps = 2\n"
                + "world = 3 3 1500 590\n"
                + "world.obstacles = m\n"
                + "population.bird = 3000\n"
                + "peers = 3");
    assertThat(new Results(folder, config).digest()).isEqualTo("f497dcd4f45540b03bd2460f9dad1c8d");
  }

  /** On any processor and JDK. They are within a millimetre of PROJ's. */
  @Test
  void aConversionHasTheseBits() {
    Coordinate moved =
        Conversion.between(Crs.parse("EPSG:32633"), Crs.parse("EPSG:2154"))
            .apply(new Coordinate(185_000, 4_990_900));
    assertThat(new double[] {moved.x, moved.y})
        .containsExactly(1329550.9465820282, 6465524.460042965);
  }
}
