package org.ghostgrid.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostgrid.Simulation;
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

  @ParameterizedTest
  @CsvSource({
    "schelling, resident, group, 0, numbered from 1",
    "sugarscape, forager, vision, 7, at most 6"
  })
  void aValueThatAModelWouldMisreadIsRefused(
      String model, String species, String column, int value, String why) {
    Path config =
        config(
            "world = 0 0 50 50\nmodel = " + model,
            species,
            "x,y," + column + "\n1,1," + value + "\n");
    assertThatThrownBy(() -> Simulation.of(config).run())
        .isInstanceOfSatisfying(
            Simulation.Failure.class, failure -> assertThat(failure.exitStatus()).isEqualTo(2))
        .hasMessageContainingAll("given.csv:2", why);
  }
}
