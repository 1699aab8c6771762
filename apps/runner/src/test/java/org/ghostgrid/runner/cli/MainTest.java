package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  /** CONFIG and OUT stand for paths in the test's folder. */
  private int execute(String line) {
    String config =
        Configs.write(folder, Configs.ZOO + "population.ant = 1000\npeers = 2").toString();
    String[] args = line.split(" ");
    for (int i = 0; i < args.length; i++) {
      args[i] =
          args[i].equals("OUT")
              ? folder.resolve("o").toString()
              : args[i].replace("CONFIG", config);
    }
    return Main.execute(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  @Test
  void aQuietRunPrintsOnlyTheDigestAndTheFolder() {
    assertThat(execute("run CONFIG --steps 2 --set population.Cat=1 --quiet --out OUT")).isZero();
    assertThat(out.toString()).matches("digest [0-9a-f]{32}\\Rresults in .*o\\R");
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void checkShowsTheLayout() {
    assertThat(execute("check CONFIG --set param.sight=10")).isZero();
    assertThat(out.toString())
        .containsPattern("ghost depth +10")
        .containsPattern("1 +localhost:7401 +50 0 100 100 +500 +200 +1 MB +0");
  }

  @Test
  void checkShowsSharesInAgentsMode() {
    assertThat(execute("check CONFIG --set distribution=agents --set balance.every=5")).isZero();
    assertThat(out.toString())
        .contains("agents, division random, balanced every 5 steps")
        .containsPattern("1 +localhost:7401 +whole world +500 +500 +1 MB +any");
  }

  @Test
  void evenAQuietRunWarnsOfLostWrites() {
    Path config =
        Configs.write(
            folder,
            "p",
            "model = prey-predator\n"
                + "world = 0 0 20 20\n"
                + "population.sheep = 200\n"
                + "population.grass = 400\n"
                + "population.wolf = 1\n");
    assertThat(
            execute(
                "run "
                    + config
                    + " --steps 3 --peers 2 --set distribution=agents --set writes=ghost --quiet"
                    + " --out OUT"))
        .isZero();
    assertThat(err.toString()).matches("warning: this run had [\\d,]+ lost writes; .*\\R");
  }

  @Test
  void modelsListsTheShippedOnes() {
    assertThat(execute("models")).isZero();
    assertThat(out.toString())
        .contains("flocking", "species bird(", "param.vision", "prey-predator");
  }

  @Test
  void modelsDescribesAClass() {
    assertThat(execute("models " + Zoo.class.getName())).isZero();
    assertThat(out.toString())
        .contains(
            "species ant(double load, int seen)",
            "How far an ant sees",
            "layer age of whole numbers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rn CONFIG | did you mean run?
          resume OUT | cannot resume
          run | CONFIG
          run CONFIG --step 3 | did you mean --steps?
          run CONFIG --out OUT --steps many | --steps: "many" is not a whole number
          run CONFIG --out OUT --set seed | --set: seed: has no value
          run CONFIG --out OUT --seed 1 --set seed=2 | duplicate key
          run CONFIG --out OUT --classpath nowhere.jar | no jar or folder nowhere.jar
          run OUT | no such file
          peer CONFIG | --id
          peer CONFIG --id 2 --out OUT | there is no peer 2
          """)
  void badInputExitsWithTwoAndMakesNothing(String line, String message) {
    assertThat(execute(line)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("Exception", "\tat ");
    assertThat(folder.resolve("o")).doesNotExist();
  }
}
