package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.runner.fixture.Results;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Ordinary files that are easily read wrong. A refusal must name the line that gives the right
 * result.
 */
class FileCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/files").toAbsolutePath();

  @TempDir Path folder;

  private Results run(String name, String... settings) throws IOException {
    Results run = new Results(folder, CASES.resolve(name).resolve("run.properties"), settings);
    assertThat(run.repeatedDigest()).as("the folder's own config").isEqualTo(run.digest());
    return run;
  }

  private Results settled(String name, String line, String... more) throws IOException {
    assertThatThrownBy(() -> run(name)).hasMessageContaining("add " + line);
    return run(
        name,
        Stream.concat(Stream.of(line.replace(" = ", "=")), Stream.of(more)).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "contacts-tij, graph.file.columns = - from to, 4, 8",
    "snap-temporal, graph.file.columns = from to -, 4, 8",
    "incidence, graph.file.format = incidence, 10, 10"
  })
  void aGraphThatCouldMeanTwoThingsIsSettledByALine(String name, String line, int agents, int links)
      throws IOException {
    Results run = settled(name, line);
    String table;
    try (Stream<Path> files = Files.list(run.file(""))) {
      table =
          files
              .map(file -> file.getFileName().toString())
              .filter(file -> file.startsWith("links-"))
              .findFirst()
              .orElseThrow();
    }
    assertThat(run.rows("agents.csv")).hasSize(agents);
    assertThat(run.column(table, "weight")).hasSize(links).containsOnly(1);
  }

  @Test
  void aTableOfVerticesIsNoGraph() {
    assertThatThrownBy(() -> run("node-table"))
        .hasMessageContainingAll("nodes.csv:1", "names no source and target");
  }

  @Test
  void edgesGoByTheIdsOfFeatures() throws IOException {
    Results run = run("feature-ids");
    double[] sizes = run.column("agents.csv", "s");
    assertThat(sizes[(int) run.column("links-roads.csv", "from")[0]]).isZero();
    assertThat(sizes[(int) run.column("links-roads.csv", "to")[0]]).isEqualTo(100);
  }

  @Test
  void aMisspeltColumnIsRefused() throws IOException {
    assertThatThrownBy(() -> run("misspelt"))
        .hasMessageContainingAll("wolves.csv:1", "did you mean energy?");
    assertThat(run("misspelt", "agents.wolf.file.ignore=enrgy").notes())
        .anyMatch(note -> note.contains("no column for energy"));
  }

  @Test
  void aValueThatMayMeanNoDataMustBeDeclared() throws IOException {
    Results run =
        settled(
            "float-nodata", "layer.distance.file.nodata = -3.4028235E38", "output.agents=final");
    assertThat(run.rows("layer-distance.asc"))
        .contains("1 2 3")
        .noneMatch(row -> row.contains("E38"));
  }

  @Test
  void noDataMayBeDeclaredBesideARaster() throws IOException {
    assertThat(DoubleStream.of(run("nodata-beside").column("table-bird.csv", "x")))
        .hasSize(1000)
        .allMatch(x -> x < 500_050);
  }

  @ParameterizedTest
  @CsvSource({"density-shares, 0.000833333333333333", "density-edge, 0.001"})
  void eachCellOfADensityKeepsItsShare(String name, double side) throws IOException {
    Results run = run(name);
    double[] east = run.column("table-bird.csv", "longitude");
    double[] north = run.column("table-bird.csv", "latitude");
    Map<List<Double>, Long> byCell =
        IntStream.range(0, east.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> List.of(Math.floor(east[k] / side), Math.floor(north[k] / side)),
                    Collectors.counting()));
    assertThat(byCell.values())
        .hasSize(2)
        .allSatisfy(count -> assertThat(count).isBetween(9700L, 10_300L));
  }

  @Tag("cluster")
  @ParameterizedTest
  @CsvSource({"national-atlas, -90.02, 40.00, 0.02", "new-code, 12.5, 47.5, 2.6"})
  void aSystemThatOnlyGdalKnowsLiesWhereItShould(
      String name, double longitude, double latitude, double spread) throws IOException {
    assertAbout(run(name), longitude, latitude, spread);
  }

  @Test
  void aZoneOfUtmMayBeInFeet() throws IOException {
    assertAbout(run("utm-in-feet"), -92.773, 44.044, 0.001);
  }

  private static void assertAbout(Results run, double longitude, double latitude, double spread)
      throws IOException {
    assertThat(DoubleStream.of(run.column("table-bird.csv", "longitude")))
        .allMatch(value -> Math.abs(value - longitude) < spread);
    assertThat(DoubleStream.of(run.column("table-bird.csv", "latitude")))
        .allMatch(value -> Math.abs(value - latitude) < 1.5 * spread);
  }

  @ParameterizedTest
  @CsvSource({"mercator, 1210", "feet, 780"})
  void lengthsAreTrueMetres(String name, double width) throws IOException {
    double[] world = run(name).world();
    assertThat(world[2] - world[0]).isCloseTo(width, within(6.0));
    assertThatThrownBy(() -> run(name, "world=0 0 9 9")).hasMessageContaining("world.crs = input");
  }

  /** A folder of 1.1.0 says nothing of its frame. */
  @Test
  void aStoredFolderKeepsTheFrameThatItHad() throws IOException {
    Results old = run("mercator", "world.crs=input");
    assertThat(Files.readString(old.file("config.properties"))).doesNotContain("\nworld.crs");
    assertThat(old.world()[0]).isGreaterThan(1_200_000);
  }

  @ParameterizedTest
  @CsvSource({"curved-street, 500, 500", "one-way, 100, 300"})
  void routesFollowGeometryAndDirection(String name, double there, double back) throws IOException {
    assertThat(run(name).rows("series.csv"))
        .containsExactly("0,1,%.0f,%.0f".formatted(there, back));
    assertThat(run(name, "routes.streets.file.lines=plain").rows("series.csv"))
        .containsExactly("0,1,100,100");
  }

  @Test
  void rNamesItsRowsUnderNoHeading() throws IOException {
    assertThat(run("r-write-table").rows("agents.csv"))
        .containsExactly("0,bird,10,20,0.6,0.8", "1,bird,30,40,1,0");
  }
}
