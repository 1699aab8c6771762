package org.ghostgrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.ghostgrid.model.Model;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Under the strong clock, no mode changes what a shipped model does. */
class ShippedModelsTest {
  private static final Path CONFIGS = Path.of("../../config");

  /** Past the step in which the cost division corrects its shares. */
  private static final int STEPS = 12;

  private static final List<String> MODES =
      List.of(
          "distribution=agents, distribution.division=random",
          "distribution=agents, distribution.division=type",
          "distribution=agents, distribution.division=proximity",
          "distribution=agents, distribution.division=cost",
          "distribution=agents, distribution.division=random, balance.every=2",
          "distribution=agents, distribution.division=proximity, balance.every=2",
          "balance.every=2",
          "clock=window, clock.window=0");

  static Stream<String> scenarios() {
    return Stream.concat(
        ServiceLoader.load(Model.class).stream().map(model -> model.get().name()),
        Stream.of("flocking-3d"));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void everyModeGivesTheDigestOfOnePeer(String scenario) {
    String alone = run(scenario, "clock=strong", 1).digest();

    for (String mode : MODES) {
      Simulation.Result result = run(scenario, mode, 3);
      assertThat(result.digest()).as(mode).isEqualTo(alone);
      assertThat(result.warnings()).as(mode).isEmpty();
    }
  }

  @Tag("cluster")
  @ParameterizedTest
  @CsvSource({
    "schelling",
    "sugarscape",
    "epidemic",
    "commuters",
    "grid-predation",
    "opinions",
    "contagion"
  })
  void sevenPeersGiveItTooInBothDistributions(String scenario) {
    assertThat(
            Stream.of("environment", "agents")
                .map(way -> run(scenario, "distribution=" + way, 7).digest()))
        .containsOnly(run(scenario, "clock=strong", 1).digest());
  }

  @Test
  void virusInTurnHasADigestOfItsOwnOnEveryLayout() {
    String alone = run("virus", "param.in-turn=true, threads=1", 1).digest();

    assertThat(alone).isNotEqualTo(run("virus", "threads=1", 1).digest());
    for (String mode : List.of("threads=2", "balance.every=2", "distribution=agents")) {
      assertThat(run("virus", "param.in-turn=true, " + mode, 3).digest()).as(mode).isEqualTo(alone);
    }
  }

  @Test
  void messagesOfTheLastStepAreCounted() {
    Simulation.Result result = run("gossip", "distribution=agents", 2);

    assertThat(result.counters().get("undeliveredMessages"))
        .isPositive()
        .isEqualTo((long) result.series("sent")[STEPS]);
  }

  @Test
  void eachWriteModeCountsItsOwnHarm() {
    Map<String, Simulation.Result> runs = new HashMap<>();
    for (String writes : List.of("agreed", "blocking", "async", "ghost")) {
      runs.put(
          writes,
          run("prey-predator", "population.sheep=3000, distribution=agents, writes=" + writes, 2));
    }

    runs.forEach(
        (writes, result) -> {
          assertThat(result.counters().get("lostWrites") > 0)
              .as(writes)
              .isEqualTo(writes.equals("ghost"));
          assertThat(result.counters().get("incoherentAnswers") > 0)
              .as(writes)
              .isEqualTo(writes.equals("async"));
          assertThat(result.warnings()).as(writes).hasSize(writes.matches("ghost|async") ? 1 : 0);
        });
    assertThat(runs.values()).map(Simulation.Result::digest).doesNotHaveDuplicates();
  }

  @Test
  void aWindowBoundsTheSpread() {
    Simulation.Result result = run("flocking", "clock=window, clock.window=2", 3);

    assertThat(result.counters().get("maxStepSpread")).isBetween(1L, 3L);
    assertThat(result.series("bird")).containsOnly(1500);
  }

  private static Simulation.Result run(String scenario, String settings, int peers) {
    Simulation simulation =
        Simulation.of(CONFIGS.resolve(scenario + ".properties")).steps(STEPS).peers(peers);
    Stream.concat(Configs.shrinking(scenario).stream(), Stream.of(settings.split(", ")))
        .map(setting -> setting.split("=", 2))
        .forEach(parts -> simulation.set(parts[0], parts[1]));
    return simulation.run();
  }
}
