package org.ghostgrid.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;
import org.ghostgrid.models.CodeHosting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the two models with links do. */
class NetworkModelsTest {
  @Test
  void oneCityAloneFollowsTheSirEquations() {
    Simulation.Result result =
        Scenarios.of("city-sir").population("city", 1).peers(1).steps(1500).run();
    // The equations peak at 1 - (1 + ln R) / R, and end where s = exp(-R (1 - s)), with R = 2.5.
    assertThat(Arrays.stream(result.series("infected")).max().orElseThrow() / 40_001)
        .isCloseTo(1 - (1 + Math.log(2.5)) / 2.5, within(1e-4));
    assertThat(Scenarios.last(result, "susceptible") / 40_001).isCloseTo(0.10735, within(1e-4));
  }

  @Test
  void citiesHaveTwelveRoadsOnAverageAndExactlyTheOutbreaksAskedFor(@TempDir Path folder)
      throws IOException {
    Simulation.Result result =
        Scenarios.of("city-sir")
            .steps(0)
            .parameter("outbreaks", 7)
            .set("output.agents", "final")
            .outputTo(folder)
            .run();
    assertThat(result.series("infected")).containsExactly(7);
    assertThat(Files.readAllLines(folder.resolve("links-roads.csv")).size() / 5000.0)
        .isCloseTo(12, within(0.2));
  }

  @Test
  void onlyGhostWritesLosePeople() {
    assertOnlyGhostWritesLeak(2000);
  }

  @Test
  @Tag("cluster")
  void norDoTheOthersInAHundredThousandCities() {
    assertOnlyGhostWritesLeak(100_000);
  }

  private static void assertOnlyGhostWritesLeak(int cities) {
    for (String writes : List.of("agreed", "blocking", "async", "ghost")) {
      Simulation.Result result =
          Scenarios.of("city-sir")
              .population("city", cities)
              .peers(8)
              .steps(5)
              .set("writes", writes)
              .run();
      double kept =
          Stream.of("susceptible", "infected", "removed")
                  .mapToDouble(column -> Scenarios.last(result, column))
                  .sum()
              / (cities * 40_000.0 + 10);
      assertThat(result.counters().get("externalInteractions")).isPositive();
      if (writes.equals("ghost")) {
        assertThat(kept).isLessThan(0.998);
      } else {
        assertThat(kept).as(writes).isCloseTo(1, within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"city-sir", "code-hosting"})
  void everyPlacementGivesOneDigest(String model) {
    String alone = small(model).peers(1).run().digest();
    for (int peers : new int[] {2, 7}) {
      for (String placement : List.of("multilevel", "random")) {
        for (String every : List.of("0", "3")) {
          Simulation.Result result =
              small(model)
                  .peers(peers)
                  .set("graph.partition", placement)
                  .set("balance.every", every)
                  .run();
          assertThat(result.digest())
              .as("%d peers, %s, every %s", peers, placement, every)
              .isEqualTo(alone);
          if (placement.equals("random")) {
            assertThat(result.counters().get("migrations") > 0).isEqualTo(every.equals("3"));
          }
        }
      }
    }
    assertThat(small(model).set("distribution", "environment").run().digest()).isEqualTo(alone);
  }

  @Test
  void everyUserPushesOnceAStepAndForksAddRepositories() {
    Simulation.Result result = small("code-hosting").keepAgents().run();
    assertThat(Arrays.stream(result.series("events")).skip(1)).containsOnly(1000.0);
    assertThat(Scenarios.last(result, "repository") - 1800).isBetween(50.0, 110.0);
  }

  @Test
  void pushesAllArriveUnderALooseClock() {
    Simulation.Result result = small("code-hosting").set("clock", "none").keepAgents().run();
    assertThat(Scenarios.total(result, "events"))
        .isGreaterThan(4000)
        .isEqualTo(
            result.agents("user", CodeHosting.User.class).stream()
                .mapToDouble(user -> user.state().pushes())
                .sum());
  }

  private static Simulation small(String model) {
    Simulation run = Scenarios.of(model).steps(8);
    return model.equals("city-sir")
        ? run.population("city", 500)
        : run.population("user", 1000).population("repository", 1800).parameter("community", 50);
  }
}
