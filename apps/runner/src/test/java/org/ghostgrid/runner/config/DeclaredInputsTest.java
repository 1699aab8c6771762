package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.ghostgrid.Simulation;
import org.ghostgrid.models.CodeHosting;
import org.ghostgrid.models.Commuters;
import org.ghostgrid.models.Schelling;
import org.ghostgrid.runner.fixture.Borough;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters that are no numbers, tables, routes, densities and partly given agents. */
class DeclaredInputsTest {
  private static final String BOROUGH =
      "model = " + Borough.class.getName() + "\nworld = 0 0 9 9\npopulation.payer = 3\nsteps = 1\n";
  private static final String RATES = "table.rates.file = rates.csv\n";
  private static final String GRID =
      "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 50\nNODATA_value -9\n";

  @TempDir Path folder;

  private Path write(String name, String text) {
    return Configs.write(folder, name, text);
  }

  private Simulation.Result run(String config) {
    return Simulation.of(Configs.write(folder, config))
        .keepAgents()
        .outputTo(folder.resolve("o"))
        .run();
  }

  private String refused(String config) {
    return refusal(() -> Configs.read(Configs.write(folder, config)));
  }

  @Test
  void parametersAndTablesReachTheModelAndItsResultsRepeat() {
    write("rates.csv", "\ufeffRates of 2026\r\n\r\nRATE;note;Ward\r\n0,5;x;=north\r\n");
    String digest =
        run(BOROUGH
                + RATES
                + "param.motto = \": #1, or \u00e9lse\"\nparam.mild = yes\nparam.tax = by-wealth")
            .digest();
    assertThat(folder.resolve("o/events-payments.csv"))
        .usingCharset(StandardCharsets.UTF_8)
        .hasContent(
            "step,id,ward,amount\n"
                + "1,1,\"'=north: #1, or \u00e9lse'\",25.25\n"
                + "1,2,\"'=north: #1, or \u00e9lse'\",25.5");
    assertThat(folder.resolve("o/histogram-wealth.csv"))
        .hasContent(
            "step,from,to,count\n"
                + "0,0,50,0\n"
                + "0,50,100,0\n"
                + "0,100,Infinity,3\n"
                + "1,0,50,0\n"
                + "1,50,100,2\n"
                + "1,100,Infinity,1");

    write("rates.csv", "ward,rate\nsouth,0\n");
    Path again = folder.resolve("again");
    assertThat(Simulation.of(folder.resolve("o/config.properties")).outputTo(again).run().digest())
        .isEqualTo(digest);
    assertThat(again.resolve("events-payments.csv"))
        .hasSameBinaryContentAs(folder.resolve("o/events-payments.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          param.mild = 7 | c.properties:6: | param.mild
          param.tax = poll | c.properties:6: | BY_WEALTH
          table.rate.file = rates.csv | c.properties:6: | did you mean rates?
          clock = none | c.properties:6: | choose(), which needs all peers in the same stage
          """)
  void aBadKeyIsNamed(String line, String place, String cause) {
    write("rates.csv", "ward,rate\nnorth,0.5\n");
    assertThat(refused(BOROUGH + RATES + line)).contains(place, cause).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ward,rat/n,1 | rates.csv:1: the header has no column named rate
          ward,rate/n,1//s,much | rates.csv:4: rate:
          ward,rate/n, | rates.csv:2: rate is empty
          ward,rate/n,0,5 | rates.csv:2: the row has more cells
          ward,rate | the table rates needs a row
          """)
  void aBadTableIsNamed(String rows, String message) {
    write("rates.csv", rows.replace('/', '\n'));
    assertThat(refused(BOROUGH + RATES)).contains(message);
  }

  @Test
  void aTableThatIsNotGivenIsAskedFor() {
    assertThat(refused(BOROUGH)).contains("add a line: table.rates.file = FILE").hasLineCount(1);
  }

  @Test
  void aDensityWeightsWhereAPopulationStarts() {
    String config =
        Configs.ZOO + "steps = 0\npopulation.ant = 200\npopulation.ant.density = d.asc\n";
    write("d.asc", GRID + "1 -2\n");
    assertThat(refused(config)).contains("d.asc:7: a weight must be from 0");
    write("d.asc", GRID + "0 -9\n");
    assertThat(refused(config)).contains("d.asc", "no weight above 0");
    write("d.asc", GRID + "-9 3\n");
    assertThat(run(config).agents("ant", Zoo.Ant.class))
        .hasSize(200)
        .allMatch(ant -> ant.x() >= 50 && ant.y() < 50);
  }

  @Test
  void moreResidentsThanCellsAreRefused() {
    assertThat(refused("model = schelling\nworld = 0 0 3 3\npopulation.resident = 10"))
        .contains("c.properties:3:", "only 9 open cells for 10");
  }

  @Test
  void aPopulationFillsTheCellsThatGivenAgentsLeave() {
    write("a.csv", "x,y\n0.5,0.5\n2.5,1.5\n");
    String config =
        "model = schelling\n"
            + "world = 0 0 3 3\n"
            + "steps = 0\n"
            + "agents.file = a.csv\n"
            + "population.resident = 7";
    assertThat(
            run(config).agents("resident", Schelling.Resident.class).stream()
                .map(one -> (int) one.y() * 3 + (int) one.x()))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8);

    write("a.csv", "x,y\n0.5,0.5\n2.5,1.5\n0.7,0.2\n");
    assertThat(refused(config)).contains("a.csv:4: this resident shares its cell");
  }

  @Test
  void theModelSuppliesTheComponentsThatAFileLeavesOut() {
    write("rates.csv", "ward,rate\nnorth,0.5\n");
    write("a.csv", "id,x,y,ward\n9,1,1,5\n4,2,2,6\n");
    Simulation.Result result =
        run(BOROUGH.replace("steps = 1", "steps = 0\nagents.file = a.csv") + RATES);
    assertThat(result.agents("payer", Borough.Payer.class))
        .map(Simulation.FinalAgent::state)
        .startsWith(new Borough.Payer(100, 6), new Borough.Payer(101, 5));
    assertThat(result.notes())
        .anyMatch(note -> note.contains("no column for wealth, so each payer takes that from"));
  }

  @Test
  void onlyAModelWithoutSpaceNeedsNoPositions() {
    write("a.csv", "species,load,seen\nant,1,2\n");
    assertThat(refused(Configs.ZOO + "agents.file = a.csv")).contains("a.csv", "species,x,y");
    write("a.csv", "species,pushes\nuser,7\nrepository,\n");
    Simulation.Result result = run("model = code-hosting\nsteps = 0\nagents.file = a.csv");
    assertThat(result.agents("user", CodeHosting.User.class))
        .map(user -> (long) user.state().pushes())
        .containsExactly(7L);
  }

  @Test
  void routesAreLinesAndTheWorldFitsThem() {
    String config =
        "model = commuters\nsteps = 0\npopulation.person = 1\nroutes.streets.file = r.geojson\n";
    write(
        "r.geojson",
        "{\"type\":\"Polygon\",\"coordinates\":[[[500,500],[900,500],[900,900],[500,500]]]}");
    assertThat(refused(config)).contains("c.properties:4:", "has no lines");
    write(
        "r.geojson",
        "{\"type\":\"MultiLineString\",\"coordinates\":[[[500,500],[900,500]],[[700,400],[700,600]]]}");
    assertThat(refused(config + "world = 0 0 600 600\nroutes.streets.file.crossings = apart"))
        .contains("c.properties:4:", "not all in the world");
    assertThat(refused(config)).contains("routes.streets.file.crossings = meet");
    assertThat(
            Simulation.of(Configs.write(folder, config + "routes.streets.file.crossings = meet"))
                .run()
                .warnings())
        .noneMatch(warning -> warning.contains("parts"));
    Simulation.Result result = run(config + "routes.streets.file.crossings = apart");
    assertThat(result.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("falls into 2 parts"),
            second -> assertThat(second).contains("building never had an agent"),
            third -> assertThat(third).contains("no building ever passed its test"));
    assertThat(result.agents("person", Commuters.Person.class).get(0).x()).isBetween(450.0, 950.0);
  }

  @Test
  void routesCountOnEachPeerButOnceInAProcess() {
    write("r.geojson", "{\"type\":\"LineString\",\"coordinates\":[[500,500],[900,600]]}");
    Config config =
        Configs.read(
            Configs.write(
                folder,
                "model = commuters\nsteps = 0\npeers = 3\nroutes.streets.file = r.geojson"));
    double routes = config.plan().routes().get(0).bytes();
    assertThat(config.memory().peers()).hasSize(3).allMatch(share -> share.bytes() == routes);
    assertThat(config.memory().totalBytes()).isPositive().isEqualTo(routes);
  }
}
