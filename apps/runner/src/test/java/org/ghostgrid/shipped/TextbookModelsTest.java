package org.ghostgrid.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ghostgrid.Simulation;
import org.ghostgrid.Simulation.FinalAgent;
import org.ghostgrid.models.Commuters;
import org.ghostgrid.models.Epidemic;
import org.ghostgrid.models.Opinions;
import org.ghostgrid.models.Schelling;
import org.ghostgrid.models.Sugarscape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The behaviour of the models that textbooks have, and the length of their sources. */
class TextbookModelsTest {
  @TempDir Path folder;

  private static <S extends Record> List<FinalAgent<S>> apart(
      Simulation.Result result, String species, Class<S> state) {
    List<FinalAgent<S>> all = result.agents(species, state);
    assertThat(all)
        .allMatch(one -> one.x() % 1 == 0.5 && one.y() % 1 == 0.5)
        .map(one -> List.of(one.x(), one.y()))
        .doesNotHaveDuplicates();
    return all;
  }

  @ParameterizedTest
  @CsvSource({
    "Schelling, 42",
    "Sugarscape, 45",
    "GridPredation, 65",
    "Opinions, 25",
    "Contagion, 35"
  })
  void itIsShort(String model, long most) throws IOException {
    List<String> lines =
        Files.readAllLines(
            Path.of("../models/src/main/java/org/ghostgrid/models", model + ".java"));
    assertThat(
            lines.stream()
                .filter(line -> !line.matches("\\s*((import|package|/?\\*|//).*)?"))
                .count())
        .isBetween(1L, most);
  }

  @Test
  void residentsAreHappyAmongTheirOwnAndOnlyTheOthersMove() {
    Simulation town = Scenarios.of("schelling").keepAgents();
    List<FinalAgent<Schelling.Resident>> before =
        apart(town.steps(0).run(), "resident", Schelling.Resident.class);
    List<FinalAgent<Schelling.Resident>> after =
        apart(town.steps(1).run(), "resident", Schelling.Resident.class);
    assertThat(before).filteredOn(one -> one.state().group() == 1).hasSize(500);
    for (int k = 0; k < before.size(); k++) {
      FinalAgent<Schelling.Resident> me = before.get(k);
      long alike =
          before.stream()
              .filter(
                  other ->
                      other != me
                          && other.state().group() == me.state().group()
                          && Math.max(Math.abs(other.x() - me.x()), Math.abs(other.y() - me.y()))
                              <= 1)
              .count();
      assertThat(after.get(k).state().happy())
          .isEqualTo(alike >= 3)
          .isEqualTo(after.get(k).x() == me.x() && after.get(k).y() == me.y());
    }
    assertThat(Scenarios.last(town.steps(30).run(), "happy")).isGreaterThan(990);
  }

  @Test
  void foragersStayApartAndGrowUnequal() {
    Simulation.Result result = Scenarios.of("sugarscape").peers(1).steps(150).keepAgents().run();
    int[] wealth =
        apart(result, "forager", Sugarscape.Forager.class).stream()
            .mapToInt(one -> one.state().wealth())
            .toArray();
    assertThat(result.series("forager")).containsOnly(250);
    double differences =
        IntStream.of(wealth)
            .flatMap(one -> IntStream.of(wealth).map(other -> Math.abs(one - other)))
            .sum();
    assertThat(Scenarios.last(result, "gini"))
        .isBetween(0.4, 0.56)
        .isCloseTo(differences / (2.0 * 250 * IntStream.of(wealth).sum()), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0.2, 2", "0.35, 1"})
  void opinionsKeepTheirMeanAndGatherInLargeClusters(double confidence, int large) {
    Simulation.Result result =
        Scenarios.of("opinions").parameter("confidence", confidence).keepAgents().run();
    double[] means = result.series("mean");
    assertThat(DoubleStream.of(means))
        .hasSize(61)
        .allMatch(mean -> Math.abs(mean - means[0]) < 1e-12);

    double[] opinions =
        result.agents("person", Opinions.Person.class).stream()
            .mapToDouble(one -> one.state().opinion())
            .sorted()
            .toArray();
    List<Integer> sizes = new ArrayList<>();
    for (int first = 0, k = 1; k <= opinions.length; k++) {
      if (k == opinions.length || opinions[k] - opinions[first] > 0.02) {
        sizes.add(k - first);
        first = k;
      }
    }
    sizes.removeIf(size -> size < opinions.length / 10);
    assertThat(sizes).hasSize(large).allMatch(size -> size > 0.8 * opinions.length / large);
  }

  /**
   * A link passes the disease on with chance infection / (infection + recovery), so that R0 is 2
   * and 3 here. The part infected is the root of z = 1 - exp(-R0 z).
   */
  @ParameterizedTest
  @CsvSource({"0.5, 1, 6, 0.797", "3, 2, 5, 0.940"})
  void contagionReachesItsFinalSizeAndEndsWithTheLastRecovery(
      double infection, double recovery, double degree, double part) {
    Simulation.Result result =
        Scenarios.of("contagion")
            .parameter("infection", infection)
            .parameter("recovery", recovery)
            .parameter("degree", degree)
            .run();
    double[] infected = result.series("infected");

    assertThat(Scenarios.last(result, "recovered") / 100_000).isCloseTo(part, within(0.008));
    assertThat(result.steps()).isLessThan(100);
    assertThat(infected).startsWith(10).endsWith(0).containsOnlyOnce(0);
    for (int step = 0; step < infected.length; step++) {
      assertThat(
              result.series("susceptible")[step]
                  + infected[step]
                  + result.series("recovered")[step])
          .isEqualTo(100_000);
    }
  }

  @Test
  void withNoInfectionTheSeedsRecoverAtTheirRate() {
    double[] infected =
        Scenarios.of("contagion")
            .population("person", 10_000)
            .parameter("seeds", 10_000)
            .parameter("infection", 0)
            .parameter("recovery", 0.5)
            .steps(3)
            .run()
            .series("infected");
    for (int time = 0; time <= 3; time++) {
      assertThat(infected[time] / 10_000).isCloseTo(Math.exp(-0.5 * time), within(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 3})
  void withRandomMixingTheFinalSizeIsThatOfKermackAndMcKendrick(double reproduction)
      throws IOException {
    Path mixing =
        Files.writeString(
            folder.resolve("m.csv"), "from,to,otherFrom,otherTo,contacts\n0,99,0,99,10\n");
    Simulation.Result result =
        Simulation.of(new Epidemic())
            .world(0, 0, 1, 1)
            .population("person", 50_000)
            .set("table.mixing.file", mixing.toString())
            .parameter("latency", 1)
            .parameter("illness", 2)
            .parameter("transmission", reproduction / 20)
            .parameter("doses", 0)
            .parameter("imports", 4)
            .steps(110)
            .run();
    double size = 1;
    for (int k = 0; k < 200; k++) {
      size = 1 - Math.exp(-reproduction * size);
    }
    assertThat(1 - Scenarios.last(result, "susceptible") / 50_000).isCloseTo(size, within(0.015));
  }

  @Test
  void importsDosesAndClosuresAreExactAndEveryCaseIsLogged() throws IOException {
    Simulation.Result result =
        Scenarios.of("epidemic")
            .population("person", 5000)
            .population("household", 1600)
            .population("school", 3)
            .population("workplace", 140)
            .parameter("doses", 17)
            .parameter("imports", 12)
            .steps(70)
            .peers(2)
            .keepAgents()
            .set("output.frames", "none")
            .outputTo(folder)
            .run();
    Map<Boolean, IntSummaryStatistics> ages =
        result.agents("person", Epidemic.Person.class).stream()
            .map(FinalAgent::state)
            .collect(
                Collectors.partitioningBy(
                    Epidemic.Person::vaccinated, Collectors.summarizingInt(Epidemic.Person::age)));
    assertThat(ages.get(true).getCount()).isEqualTo(70 * 17);
    assertThat(ages.get(true).getMin()).isGreaterThanOrEqualTo(ages.get(false).getMax());

    List<String[]> cases =
        Files.readAllLines(folder.resolve("events-infections.csv")).stream()
            .skip(1)
            .map(row -> row.split(","))
            .toList();
    assertThat(cases)
        .hasSize(5000 - (int) Scenarios.last(result, "susceptible"))
        .map(row -> row[3])
        .containsOnly("HOUSEHOLD", "SCHOOL", "WORKPLACE", "COMMUNITY", "ABROAD");
    assertThat(cases)
        .filteredOn(row -> row[3].equals("ABROAD"))
        .hasSize(10 * 12)
        .allMatch(row -> Integer.parseInt(row[0]) % 7 == 1);
    assertThat(result.series("schools-closed")).contains(1);
    Set<String> infected = new HashSet<>(Set.of("-1"));
    for (String[] row : cases) {
      assertThat(infected.contains(row[2]) && infected.add(row[1]))
          .as(String.join(",", row))
          .isTrue();
      assertThat(
              row[3].equals("SCHOOL") && result.series("ill")[Integer.parseInt(row[0]) - 1] > 100)
          .isFalse();
    }
  }

  /** The way round by the south is 700 long, and that by the north 900. */
  private Simulation.Result commute(int people, int steps) throws IOException {
    Path streets =
        Files.writeString(
            folder.resolve("s.geojson"),
            """
            {"type": "MultiLineString", "coordinates": [
              [[200, 400], [200, 700], [500, 700], [500, 400]], [[500, 400], [500, 200], [200, 200], [200, 400]]]}\
            """);
    return Simulation.of(new Commuters())
        .world(0, 0, 800, 800)
        .set("routes.streets.file", streets.toString())
        .set("region.0", "199 399 201 401")
        .set("region.0.population.person", Integer.toString(people))
        .set("region.1", "499 399 501 401")
        .set("region.1.population.building", "1")
        .parameter("speed", 10)
        .parameter("stay", 1)
        .steps(steps)
        .peers(2)
        .keepAgents()
        .run();
  }

  @Test
  void aCommuterFollowsTheShorterWayAndACrowdIsSlower() throws IOException {
    assertThat(commute(1, 30).agents("person", Commuters.Person.class))
        .singleElement()
        .extracting(FinalAgent::x, FinalAgent::y)
        .containsExactly(300.0, 200.0);
    double[] arrivals = commute(1, 140).series("arrivals");
    assertThat(IntStream.range(0, 141).filter(step -> arrivals[step] > 0)).containsExactly(70, 140);
    assertThat(commute(7, 5).series("median-speed")).endsWith(5);
  }
}
