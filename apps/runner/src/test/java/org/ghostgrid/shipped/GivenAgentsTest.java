package org.ghostgrid.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.Simulation;
import org.ghostgrid.models.Contagion;
import org.ghostgrid.models.Opinions;
import org.ghostgrid.models.Sugarscape;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped models do what they should with agents from a file, or refuse the file. */
class GivenAgentsTest {
  private static final String EPIDEMIC =
      """
      model = epidemic
      world = 0 0 10 10
      population.household = 10
      population.school = 1
      population.workplace = 1
      table.mixing.file = mixing.csv
      param.imports = 0
      """;

  @TempDir Path folder;

  private Path config(String lines, String species, String table) {
    Configs.write(folder, "mixing.csv", "from,to,otherFrom,otherTo,contacts\n0,99,0,99,2\n");
    Configs.write(folder, "given.csv", table);
    return Configs.write(folder, lines + "\nagents." + species + ".file = given.csv");
  }

  private static List<Integer> sources(Results results, String network) throws IOException {
    return results.rows("links-" + network + ".csv").stream()
        .map(row -> Integer.parseInt(row.split(",")[0]))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, environment", "3, environment", "3, agents"})
  void theAgesOfAFileDecideWhoIsAtSchoolAndAtWork(int peers, String distribution)
      throws IOException {
    String people =
        IntStream.range(0, 60)
            .mapToObj(k -> k % 10 + "," + k / 10 + "," + (10 + k / 20 * 40))
            .collect(Collectors.joining("\n", "x,y,age\n", "\n"));
    Results results =
        new Results(
            folder,
            config(EPIDEMIC, "person", people),
            "steps=0",
            "output.agents=final",
            "peers=" + peers,
            "distribution=" + distribution);
    assertThat(sources(results, "school")).isEqualTo(IntStream.range(0, 20).boxed().toList());
    assertThat(sources(results, "workplace")).isEqualTo(IntStream.range(20, 40).boxed().toList());
    assertThat(sources(results, "household")).hasSize(60);
  }

  @Test
  void oneWhoIsGivenAsExposedRunsTheWholeCourse() {
    Simulation.Result result =
        Simulation.of(config(EPIDEMIC, "person", "x,y,health\n1,1,EXPOSED\n")).steps(9).run();
    assertThat(result.series("ill")).containsExactly(0, 0, 0, 1, 1, 1, 1, 1, 0, 0);
  }

  @Test
  void oneWhoIsGivenAsSickRunsTheWholeCourse() {
    Path config =
        config(
            "model = virus\nworld = 0 0 9 9\nparam.duration = 3",
            "person",
            "x,y,health,age\n1,1,SICK,0\n");
    assertThat(Simulation.of(config).steps(3).run().series("sick")).containsExactly(1, 1, 1, 0);
  }

  @Test
  void onlyInTurnDoesAVirusPassOnTwiceInAStep() {
    Path config =
        config(
            "model = virus\nworld = 0 0 1 1\nparam.infectiousness = 0.05\nparam.births = 0",
            "person",
            "x,y,health,age\n0.5,0.5,SICK,0\n" + "0.5,0.5,HEALTHY,0\n".repeat(400));
    Simulation crowd = Simulation.of(config).steps(1);

    // One sick person infects 20 of 400, with a standard deviation of 4.4.
    assertThat(Scenarios.last(crowd.run(), "sick")).isBetween(4.0, 39.0);
    crowd.set("param.in-turn", "true");
    assertThat(LongStream.rangeClosed(1, 5).mapToObj(seed -> crowd.seed(seed).run()))
        .anyMatch(result -> Scenarios.last(result, "sick") > 200);
  }

  @Test
  void twoGivenOpinionsMeetHalfWayIfTheyAreClose() {
    Simulation pair =
        Simulation.of(config("model = opinions", "person", "opinion\n0.25\n0.375\n"))
            .steps(1)
            .keepAgents();

    assertThat(pair.run().agents("person", Opinions.Person.class))
        .map(one -> one.state().opinion())
        .containsExactly(0.3125, 0.3125);
    assertThat(pair.parameter("confidence", 0.125).run().agents("person", Opinions.Person.class))
        .map(one -> one.state().opinion())
        .containsExactly(0.25, 0.375);
  }

  @Test
  void oneWhoIsGivenAsInfectedInfectsAlongAGivenGraphUpToOneWhoHasRecovered() {
    Configs.write(folder, "chain.csv", "0,1\n2,1\n2,3\n3,4\n");
    Path config =
        config(
            "model = contagion\ngraph.file = chain.csv\nparam.infection = 1e6",
            "person",
            """
            id,infected,recovered
            0,true,false
            1,false,false
            2,false,false
            3,false,true
            4,false,false
            """);
    Simulation.Result result = Simulation.of(config).steps(100).keepAgents().run();

    assertThat(result.series("infected")).startsWith(1).endsWith(0);
    assertThat(result.agents("person", Contagion.Person.class))
        .map(one -> one.state().recovered())
        .containsExactly(true, true, true, true, false);
  }

  @Test
  void aGivenWolfEatsAGivenSheep() {
    Configs.write(folder, "wolves.csv", "x,y,energy\n0.5,0.5,5\n");
    Path config =
        config(
            """
            model = grid-predation
            world = 0 0 1 1
            param.sheep-breeding = 0
            param.wolf-breeding = 0
            agents.wolf.file = wolves.csv\
            """,
            "sheep",
            "x,y,energy\n0.5,0.5,5\n");
    Simulation.Result result = Simulation.of(config).steps(2).run();

    assertThat(result.series("sheep")).containsExactly(1, 0, 0);
    assertThat(result.series("wolf-energy")).containsExactly(5, 24, 23);
  }

  /** The nearest cell of the peak is 6 to the right of the corner that it is given at. */
  @Test
  void aForagerThatIsGivenAtTheCornerOfACellSeesFromItsCentre() {
    Path config =
        config(
            "model = sugarscape\nworld = 0 0 50 50",
            "forager",
            "x,y,vision,metabolism,wealth\n4,14,6,1,10\n");

    assertThat(
            Simulation.of(config)
                .steps(1)
                .keepAgents()
                .run()
                .agents("forager", Sugarscape.Forager.class))
        .singleElement()
        .extracting(one -> one.x(), one -> one.y(), one -> one.state().wealth())
        .containsExactly(10.5, 14.5, 13);
  }

  @Test
  void aForagerThatSeesPastTheReachOfItsTurnStopsTheRun() {
    Path config = config("model = sugarscape\nworld = 0 0 50 50", "forager", "x,y,vision\n1,1,7\n");
    assertThatThrownBy(() -> Simulation.of(config).steps(1).run())
        .isInstanceOf(Simulation.Failure.class)
        .hasMessageContainingAll("forage", "within(7");
  }

  @Test
  void aGroupThatSchellingWouldMisreadIsRefused() {
    Path config = config("model = schelling\nworld = 0 0 50 50", "resident", "x,y,group\n1,1,0\n");
    assertThatThrownBy(() -> Simulation.of(config).run())
        .isInstanceOfSatisfying(
            Simulation.Failure.class, failure -> assertThat(failure.exitStatus()).isEqualTo(2))
        .hasMessageContainingAll("given.csv:2", "numbered from 1");
  }
}
