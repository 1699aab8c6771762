package org.ghostgrid.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ghostgrid.Simulation;
import org.ghostgrid.models.Evacuation;
import org.ghostgrid.models.Gossip;
import org.ghostgrid.models.PreyPredator;
import org.ghostgrid.models.Virus;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Each shipped model does what its description says. */
class BehaviourTest {
  @Tag("cluster")
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void wolvesAndSheepOscillateAndSurviveTenThousandSteps(long seed) {
    Simulation.Result result =
        Simulation.of(new PreyPredator())
            .world(0, 0, 200, 100)
            .population("wolf", 75)
            .population("sheep", 1000)
            .population("grass", 7500)
            .steps(10_000)
            .seed(seed)
            .run();

    for (String species : List.of("wolf", "sheep", "edible-grass")) {
      DoubleSummaryStatistics late =
          Arrays.stream(result.series(species), 5_000, 10_001).summaryStatistics();
      assertThat(late.getMin()).as(species).isPositive();
      assertThat(late.getMax()).as(species).isGreaterThan(1.25 * late.getMin());
    }
  }

  @Test
  void equalTeamsHoldEachOtherOffAndLoseAttackersInPairs() {
    Simulation.Result result = smallField(5, 5).steps(1500).run();

    assertThat(result.steps()).isEqualTo(1500);
    assertThat(Scenarios.total(result, "clashes")).isGreaterThan(500);
    assertThat(result.series("red-attacker")).endsWith(Scenarios.last(result, "blue-attacker"));
  }

  @Test
  void theRunEndsWhenTheWeakerTeamHasNoFlag() {
    Simulation.Result result = smallField(8, 1).steps(5000).run();

    assertThat(result.steps()).isLessThan(5000);
    assertThat(result.series("blue-flag")).endsWith(1, 0);
  }

  private static Simulation smallField(int red, int blue) {
    return Scenarios.of("capture-the-flag")
        .peers(1)
        .world(0, 0, 200, 60)
        .set("region.0", "0 0 30 60")
        .set("region.1", "170 0 200 60")
        .set("region.0.population.blue-flag", Integer.toString(blue))
        .set("region.1.population.red-flag", Integer.toString(red));
  }

  @Test
  void theVirusRunsItsCourseAndBirthsStopAtCapacity() {
    Simulation.Result result =
        Simulation.of(new Virus())
            .world(0, 0, 70, 70)
            .population("person", 600)
            .parameter("capacity", 1200)
            .steps(300)
            .peers(2)
            .run();
    double[] people = result.series("person");

    assertThat(Arrays.copyOf(result.series("immune"), 20)).containsOnly(0);
    assertThat(result.series("immune")[20])
        .isBetween(0.5 * result.series("sick")[0], result.series("sick")[0]);
    assertThat(Scenarios.last(result, "sick")).isPositive();
    assertThat(Arrays.stream(people).max().orElseThrow()).isBetween(1200.0, 1240.0);
    assertThat(IntStream.range(0, people.length))
        .allMatch(
            step ->
                people[step]
                    == result.series("sick")[step]
                        + result.series("immune")[step]
                        + result.series("healthy")[step]);
  }

  @Test
  void gossipReceivesInEachStepWhatItSentInTheOneBefore() {
    Simulation.Result result = gossip().run();

    assertThat(Scenarios.last(result, "sent")).isEqualTo(1000);
    assertThat(Arrays.copyOfRange(result.series("received"), 1, 61))
        .containsExactly(Arrays.copyOf(result.series("sent"), 60));
  }

  @ParameterizedTest
  @CsvSource({
    "strong,environment",
    "window,environment",
    "none,environment",
    "strong,agents",
    "window,agents",
    "none,agents"
  })
  void gossipLosesAndDoublesNoMessage(String clock, String distribution) {
    Simulation run =
        gossip()
            .set("clock", clock)
            .set("distribution", distribution)
            .set("distribution.division", "proximity")
            .set("balance.every", "3");
    Simulation.Result result = (clock.equals("window") ? run.set("clock.window", "3") : run).run();

    assertThat(result.counters().get("migrations")).isPositive();
    assertThat(result.counters().get("droppedMessages")).isZero();
    assertThat(result.counters().get("undeliveredMessages")).isLessThanOrEqualTo(4 * 1000);
    assertThat(Scenarios.total(result, "received") + result.counters().get("undeliveredMessages"))
        .isPositive()
        .isEqualTo(Scenarios.total(result, "sent"));
  }

  /** All in one corner, so that balancing has work to do. */
  private static Simulation gossip() {
    return Simulation.of(new Gossip())
        .world(0, 0, 80, 80)
        .set("region.0", "0 0 35 35")
        .set("region.0.population.walker", "1000")
        .steps(60)
        .peers(4);
  }

  @Test
  void everybodyLeavesTheTownNoFasterThanTheExitsAdmit() {
    Simulation.Result result =
        Scenarios.of("evacuation").population("person", 600).parameter("exit-rate", 1).run();
    double[] evacuated = result.series("evacuated");

    assertThat(evacuated).endsWith(600);
    assertThat(
            IntStream.range(1, evacuated.length)
                .mapToDouble(step -> evacuated[step] - evacuated[step - 1])
                .max())
        .hasValue(3);
  }

  @Test
  void nobodyIsInsideABuilding() {
    ConfigSources sources =
        new ConfigSources(
            Scenarios.FOLDER.resolve("evacuation.properties"),
            List.of(),
            null,
            new ModelCatalog(List.of()),
            null);
    Geometry town =
        Objects.requireNonNull(
                ConfigReader.read(sources, ConfigUse.allPeers()).plan().space().obstacles())
            .area();
    Simulation.Result result = Scenarios.of("evacuation").steps(80).keepAgents().run();

    assertThat(result.agents("person", Evacuation.Person.class))
        .hasSizeGreaterThan(2000)
        .noneMatch(
            person ->
                town.covers(town.getFactory().createPoint(new Coordinate(person.x(), person.y()))));
  }
}
