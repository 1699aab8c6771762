package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped models give one digest and one series however they are run. */
class SameBitsIT {
  enum Scenario {
    FLOCKING("model = flocking\nworld = 0 0 200 150\npopulation.bird = 600"),
    PREY_PREDATOR(
        "model = prey-predator\nworld = 0 0 60 40\n"
            + "population.wolf = 40\npopulation.sheep = 300\npopulation.grass = 900");

    final String config;

    Scenario(String config) {
      this.config = config + "\nsteps = 15\ntimeout.silence = 120";
    }
  }

  private record Reference(String digest, String series) {}

  private static final Map<Scenario, Reference> ALONE = new EnumMap<>(Scenario.class);

  @TempDir Path folder;

  @BeforeAll
  static void runEachAlone(@TempDir Path folder) throws Exception {
    for (Scenario scenario : Scenario.values()) {
      try (Lab lab = new Lab(folder)) {
        lab.config(scenario.config, 1);
        String digest = lab.run("--threads 1 --out " + scenario).digest();
        ALONE.put(
            scenario,
            new Reference(digest, Files.readString(folder.resolve(scenario + "/series.csv"))));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"FLOCKING,9,1", "PREY_PREDATOR,4,2"})
  void inOneProcess(Scenario scenario, int peers, int threads) throws Exception {
    try (Lab lab = new Lab(folder)) {
      lab.config(scenario.config, 0);
      assertSameAsAlone(
          scenario, List.of(lab.run("--out o --peers " + peers + " --threads " + threads)));
    }
  }

  @Tag("cluster")
  @ParameterizedTest
  @CsvSource({
    "FLOCKING,2,2",
    "FLOCKING,50,1",
    "PREY_PREDATOR,3,1",
    "PREY_PREDATOR,9,2",
    "PREY_PREDATOR,50,2"
  })
  void moreInOneProcess(Scenario scenario, int peers, int threads) throws Exception {
    inOneProcess(scenario, peers, threads);
  }

  @ParameterizedTest
  @CsvSource({"FLOCKING,3,1", "PREY_PREDATOR,4,2"})
  void inAFewProcesses(Scenario scenario, int peers, int threads) throws Exception {
    inProcesses(scenario, peers, threads);
  }

  /** Starting fifty JVMs is most of the cost, so only the model with more protocol does it. */
  @Tag("cluster")
  @ParameterizedTest
  @CsvSource({
    "FLOCKING,1,2",
    "FLOCKING,9,2",
    "PREY_PREDATOR,2,1",
    "PREY_PREDATOR,9,1",
    "PREY_PREDATOR,50,1"
  })
  void inMoreProcesses(Scenario scenario, int peers, int threads) throws Exception {
    inProcesses(scenario, peers, threads);
  }

  @Test
  void everySheepEatenIsAWolfsMeal() {
    List<List<String>> rows =
        ALONE
            .get(Scenario.PREY_PREDATOR)
            .series
            .lines()
            .map(line -> List.of(line.split(",")))
            .toList();
    int eaten = rows.get(0).indexOf("sheep-eaten");
    int meals = rows.get(0).indexOf("wolf-meals");
    assertThat(rows.subList(1, rows.size()))
        .hasSize(16)
        .allMatch(row -> row.get(eaten).equals(row.get(meals)))
        .anyMatch(row -> !row.get(eaten).equals("0"));
  }

  private void inProcesses(Scenario scenario, int peers, int threads) throws Exception {
    List<Integer> order = new ArrayList<>(IntStream.range(0, peers).boxed().toList());
    Collections.shuffle(order, new Random(peers));
    if (threads == 2) {
      Collections.reverse(order);
    }
    try (Lab lab = new Lab(folder)) {
      lab.config(scenario.config, peers);
      List<Child> children = new ArrayList<>();
      for (int id : order) {
        children.add(lab.peer(id, "--out o --threads " + threads));
      }
      assertSameAsAlone(scenario, children);
      assertThat(children.get(order.indexOf(0)).out()).contains("results in o");
    }
  }

  private void assertSameAsAlone(Scenario scenario, List<Child> children) throws Exception {
    for (Child child : children) {
      assertThat(child.digest()).isEqualTo(ALONE.get(scenario).digest);
    }
    assertThat(folder.resolve("o/series.csv")).hasContent(ALONE.get(scenario).series);
  }
}
