package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ghostgrid.runner.fixture.Configs.ZOO;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

class MapsTest {
  private static final String BIRDS = "model = flocking\nsteps = 5\npopulation.bird = 200\n";
  private static final String MAP = BIRDS + "world.obstacles = map\n";
  private static final String BOX = "POLYGON ((200 200, 400 200, 400 300, 200 300, 200 200))";
  private static final String RING = "[[200,200],[400,200],[400,300],[200,300],[200,200]]";
  private static final String POLYGON = "{'type':'Polygon','coordinates':[" + RING + "]}";
  private static final String PLAN =
      "{'type':'Polygon','coordinates':[[[10,10],[30,10],[30,20],[10,10]]]}";
  private static final String BLOCK =
      "{'type':'Polygon','coordinates':[[[6,45],[6.01,45],[6.01,45.01],[6,45.01],[6,45]]]}";

  @TempDir Path folder;

  /** Single quotes stand for double ones. */
  private Path write(String config, String map) {
    Configs.write(folder, "map", map.replace('\'', '"'));
    return Configs.write(folder, config);
  }

  private Config read(String config, String map) {
    return Configs.read(write(config, map));
  }

  private static Geometry obstacles(Config config) {
    return Objects.requireNonNull(config.plan().space().obstacles()).area();
  }

  private static String withCrs(String name, String geometry) {
    return "{'features':[{'geometry':"
        + geometry
        + "}],'crs':{'type':'name','properties':{'name':'"
        + name
        + "'}}}";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BOX,
        "\ufeff# two that overlap\r\n"
            + "polygon((200 200,350 200,350 300,200 300,200 200))\r\n\r\n"
            + "POLYGON Z ((300 200 1, 400 200 1,\r\n"
            + " 400 300 1, 300 300 1, 300 200 1))\r\n"
            + "POLYGON EMPTY",
        "WKT\n'" + BOX + "'\n",
        "SRID=32631;GEOMETRYCOLLECTION (" + BOX + ")",
        POLYGON,
        "```geojson\n" + POLYGON + "\n```",
        "{'properties':{'name':'\u2022\\\u0192L'},'geometry':" + POLYGON + "}",
        "{'coordinates':[[" + RING + "]],'type':'MultiPolygon'}",
        "{'type':'Feature','properties':{'type':[1],'geometry':'x'},'geometry':" + POLYGON + "}",
        "{'type':'FeatureCollection','crs':null,'features':[{'type':'Feature','geometry':null},{'geometry':{'geometries':["
            + POLYGON
            + "]}}]}"
      })
  void readsEveryFormAndFitsTheWorldToIt(String map) {
    Config config = read(MAP, map);

    assertThat(obstacles(config).getArea()).isEqualTo(20_000);
    assertThat(ResolvedKeys.shared(config))
        .containsEntry("world", "190 190 410 310")
        .containsEntry("world.wrap", "none");
    assertThat(config.notes()).isEmpty();
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void readsUtf16() throws IOException {
    Path config = write(MAP, "");
    Files.writeString(folder.resolve("map"), POLYGON.replace('\'', '"'), Charset.forName("UTF-16"));

    assertThat(obstacles(Configs.read(config)).getArea()).isEqualTo(20_000);
  }

  static Stream<String> inDegrees() {
    return Stream.of(
        BLOCK,
        withCrs("urn:ogc:def:crs:OGC:1.3:CRS84", BLOCK),
        withCrs("EPSG:4326", BLOCK),
        withCrs("my own", BLOCK),
        "SRID=4326;POLYGON ((6 45, 6.01 45, 6.01 45.01, 6 45.01, 6 45))");
  }

  @ParameterizedTest
  @MethodSource("inDegrees")
  void projectsDegreesAndSaysSo(String map) {
    Config config = read(MAP, map);
    Rect metres = Rect.around(obstacles(config));

    // At latitude 45, a degree of WGS 84 is 78,847 m eastwards and 111,132 m northwards.
    assertThat(metres.x1()).isCloseTo(788.47, within(0.1));
    assertThat(metres.y1()).isCloseTo(1111.32, within(0.1));
    assertThat(config.notes()).singleElement().asString().contains("longitude 6, latitude 45");
  }

  @Test
  void doesNotGuessSilently() {
    assertThat(refusal(() -> read(MAP, PLAN)))
        .contains(":4:", "world.coordinates = plain")
        .hasLineCount(1);
    assertThat(obstacles(read(MAP + "world = 0 0 40 40", PLAN)).getArea()).isEqualTo(100);
    assertThat(refusal(() -> read(MAP, "LINESTRING (6 45, 6.01 45.01)")))
        .contains("world.coordinates = lonlat");
    // Half of 20 by 10 degrees, which a frame for a continent keeps in square metres.
    assertThat(obstacles(read(MAP + "world.coordinates = lonlat", PLAN)).getArea())
        .isCloseTo(1.2e12, within(0.03e12));
    assertThat(refusal(() -> read(MAP + "world = 6 45 6.01 45.01", BLOCK)))
        .contains("the world looks like degrees");
    assertThat(
            refusal(
                () ->
                    read(
                        MAP + "population.bird.within = POLYGON ((6 45, 6.1 45, 6 45.1, 6 45))",
                        BLOCK)))
        .contains("population.bird.within.crs = EPSG:4326");
  }

  @Test
  void aSmallPlanCanSayThatItIsOne() {
    for (Config config :
        List.of(
            read(MAP + "world.coordinates = plain", PLAN),
            read(MAP, withCrs("urn:ogc:def:crs:EPSG::32617", PLAN)))) {
      assertThat(obstacles(config).getArea()).isEqualTo(100);
      assertThat(config.warnings()).isEmpty();
    }
  }

  @Test
  void oneProjectionServesAllShapesAndTheFolderRepeatsTheRun() throws IOException {
    Path within =
        Configs.write(
            folder,
            "w",
            "SRID=4326;POLYGON ((6.005 45, 6.02 45, 6.02 45.005, 6.005 45.005, 6.005 45))");
    Path config =
        write(MAP + "population.bird.within = w\nworld = 0 0 2000 2000\nworld.wrap = none", BLOCK);
    Path out = folder.resolve("out");
    Simulation.Result result = Simulation.of(config).peers(2).keepAgents().outputTo(out).run();
    Files.delete(within);
    Files.delete(folder.resolve("map"));

    assertThat(result.agents("bird", Record.class))
        .hasSize(200)
        .allMatch(bird -> bird.x() > 788 && bird.x() < 1585 && bird.y() < 562);
    assertThat(result.notes()).hasSize(1);
    assertThat(Simulation.of(out.resolve("config.properties")).peers(1).run().digest())
        .isEqualTo(result.digest());
  }

  @Test
  void aShapeInPlaceIsInTheResolvedConfig() {
    Path out = folder.resolve("out");
    Path config = write(BIRDS + "world = 0 0 500 500\npopulation.bird.within = " + BOX, "");
    Simulation.Result result = Simulation.of(config).steps(0).keepAgents().outputTo(out).run();

    assertThat(result.agents("bird", Record.class))
        .allMatch(bird -> new Rect(200, 200, 400, 300).contains(bird.x(), bird.y()));
    assertThat(Simulation.of(out.resolve("config.properties")).run().digest())
        .isEqualTo(result.digest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | map: has no polygons or lines
          POINT (1 2) | only points
          <kml> | no shapefile, GeoJSON or WKT
          ~POLYGN ((0 0)) | map:2: expected a shape
          ~POLYGON ((0 0, 9 0, 9 9)) | map:2: a line needs two points, and a polygon's ring must end
          ~LINESTRING (0 0,~9 x) | map:3: this is not valid WKT
          LINESTRING (0 0, NaN 1) | map:1: coordinates must be finite
          LINESTRING (0 0, 1 1 | map:1: a bracket of this shape is never closed
          {'type':'LineString',~'coordinates':[[0,0],[1e999,1]]} | map:2: coordinates must be finite
          {'type':'LineString','coordinates':[[0,0],['1',1]]} | map:1: coordinates are numbers
          {'type':'Polygon',~'coordinates':[[[0,0],[9,0],[9,9],[0,9]]]} | map:2: a polygon's ring
          {'type':'Polygon','coordinates':[[0,0],[9,0],[9,9],[0,0]]} | too few brackets
          {'type':'Poligon','coordinates':[]} | did you mean Polygon?
          {'type':'Topology','arcs':[]} | this is not GeoJSON
          {'features':[~{'geometry' null}]} | map:2: is not valid JSON
          {'features':[ | cut short
          """)
  void namesTheFileLineAndCause(String map, String message) {
    assertThat(refusal(() -> read(MAP, map.replace('~', '\n')))).contains(message).hasLineCount(1);
  }

  @Test
  void refusesWhatIsTooDeepOrTooLarge() throws IOException {
    assertThat(refusal(() -> read(MAP, "GEOMETRYCOLLECTION (".repeat(50_000))))
        .contains("nested over 64");
    assertThat(refusal(() -> read(MAP, "[".repeat(50_000)))).contains("nested over 64");
    try (RandomAccessFile map = new RandomAccessFile(folder.resolve("map").toFile(), "rw")) {
      map.setLength((1L << 30) + 1);
    }
    assertThat(refusal(() -> Configs.read(folder.resolve("c.properties"))))
        .contains("at most 1 GB");
  }

  @Test
  void refusesAPopulationWithNoRoom() {
    assertThat(refusal(() -> read(MAP + "population.bird.within = map", BOX)))
        .contains(":3:", "no room");
    assertThat(refusal(() -> read(MAP + "world = 200 200 300 300", BOX)))
        .contains("obstacles cover all");
    assertThat(refusal(() -> read(MAP + "population.brid.within = map", BOX)))
        .contains("did you mean bird?");
  }

  @Test
  void refusesGivenAgentsInAnObstacleOrOutOfTheDepth() {
    String config =
        ZOO
            + "agents.file = map\n"
            + "world.depth = 5\n"
            + "world.obstacles = POLYGON ((0 0, 9 0, 9 9, 0 0))";
    String rows = "species,x,y,z,load,seen\nant,1,8,0,0,0\nant,8,1,0,0,0\nant,1,8,5,0,0";

    assertThat(refusal(() -> read(config, rows)))
        .contains(
            "2 problems", "map:3: the position 8 1 is inside an obstacle", "map:4: z must be");
    assertThat(refusal(() -> read(config, "species,x,y,load,seen"))).contains("no column named z");
  }
}
