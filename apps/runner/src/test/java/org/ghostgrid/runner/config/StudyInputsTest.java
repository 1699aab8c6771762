package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Zones;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Zones, ids of text, missing values, costs of routes, and Parquet. */
class StudyInputsTest {
  private static final String DISTRICTS =
      """
      WKT,nom
      "POLYGON ((0 0, 10 0, 0 10, 0 0))",Saint-\u00c9tienne Nord
      "POLYGON ((10 0, 10 10, 0 10, 10 0))",Sud
      "POLYGON ((20 0, 30 0, 30 10, 20 0))",Sud
      """;

  /** People who know one another and their dogs, and stand still. */
  public static final class Town implements Model {
    record Person(double age, int district) {}

    record Dog() {}

    @Override
    public void define(Blueprint model) {
      Species<Person> people = model.species("person", Person.class, at -> new Person(99, -9));
      Species<Dog> dogs = model.species("dog", Dog.class, at -> new Dog());
      model.network("owns", people, dogs);
      Zones districts = model.zones("district");
      Tally turns = model.tally();
      model
          .stage("look")
          .each(
              people,
              me -> {
                me.add(turns, 1);
                me.become(new Person(me.state().age, districts.at(me.x(), me.y())));
              });
      model.observe("age", model.mean(people, Person::age));
      model.observe("oldest", model.values(people, Person::age).max());
      model.observe("turns", turns);
    }
  }

  @TempDir Path folder;

  private Results run(String people, String... settings) throws IOException {
    Configs.write(folder, "districts.csv", DISTRICTS);
    Configs.write(folder, "people.csv", people);
    String config =
        """
        model = %s
        steps = 1
        world = 0 0 40 20
        distribution = environment
        output.agents = final
        zones.district.file = districts.csv
        zones.district.name = nom
        agents.person.file = people.csv
        """;
    Results run =
        new Results(
            folder, Configs.write(folder, config.formatted(Town.class.getName())), settings);
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
    return run;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void whatIsObservedIsAlsoToldByZone(int peers) throws IOException {
    Results run = run("x,y,age\n1,1,10\n2,2,30\n9,9,5\n29,1,7\n35,15,80", "peers=" + peers);

    assertThat(run.column("agents.csv", "district")).containsExactly(0, 0, 1, 1, -1);
    assertThat(Files.readAllLines(run.file("zones-district.csv")))
        .startsWith("step,zone,person,dog,age,oldest,turns")
        .endsWith("1,Saint-\u00c9tienne Nord,2,0,20,30,", "1,Sud,2,0,6,7,")
        .hasSize(5);
  }

  @Test
  void zonesThatOverlapOrLackTheirNameAreRefused() throws IOException {
    Configs.write(
        folder, "levels.csv", DISTRICTS + "\"POLYGON ((0 0, 40 0, 40 20, 0 20, 0 0))\",Loire");
    assertThatThrownBy(() -> run("x,y\n1,1", "zones.district.file=" + folder.resolve("levels.csv")))
        .hasMessageContaining("overlap");
    assertThatThrownBy(() -> run("x,y\n1,1", "zones.district.name=name"))
        .hasMessageContaining("did you mean nom?");
  }

  @Test
  void naAndAnEmptyCellLeaveAValueToTheModel() throws IOException {
    assertThat(run("x,y,age\n1,1,NA\n2,2,\n3,3,4").column("agents.csv", "age"))
        .containsExactly(99, 99, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,y,health~1,1,NA | | true
          x,y,health~1,1, | | true
          WKT,health~POINT (1 1), | | true
          id,species,x,y,health~0,person,1,1, | | false
          id,species,x,y,health~0,person,1,1, | model | true
          x,y,health~1,1, | null | false
          WKT,health~POINT (1 1), | null | false
          """)
  void aMissingEnumIsTheModelsUnlessNullIsMeant(String table, String missing, boolean isModels)
      throws IOException {
    Configs.write(folder, "people.csv", table.replace('~', '\n'));
    String config =
        "model = virus\n"
            + "steps = 0\n"
            + "world = 0 0 400 400\n"
            + "output.agents = final\n"
            + "agents.file = people.csv\n"
            + (missing == null ? "" : "agents.file.missing = " + missing);

    Results run = new Results(folder, Configs.write(folder, config));

    assertThat(!run.rows("agents.csv").get(0).split(",", -1)[4].isEmpty()).isEqualTo(isModels);
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }

  @ParameterizedTest
  @CsvSource({"ann, bo", "2, 1"})
  void idsMayBeTextAndMayRepeatBetweenSpecies(String first, String second) throws IOException {
    Path dogs = Configs.write(folder, "dogs.csv", "id,x,y\n1,7,7\n2,8,8");
    Path owns = Configs.write(folder, "owns.csv", "from,to\n%s,2".formatted(second));
    String people = "id,x,y,age\n%s,1,1,10\n%s,2,2,20".formatted(first, second);

    Results run = run(people, "agents.dog.file=" + dogs, "graph.file=" + owns);

    List<Double> ids = DoubleStream.of(run.column("agents.csv", "id")).boxed().toList();
    double[] xs = run.column("agents.csv", "x");
    assertThat(xs[ids.indexOf(run.column("links-owns.csv", "from")[0])]).isEqualTo(2);
    assertThat(xs[ids.indexOf(run.column("links-owns.csv", "to")[0])]).isEqualTo(8);
    assertThat(run.rows("names.csv")).hasSize(2);
    assertThatThrownBy(() -> run(people + "\n" + first + ",3,3,3"))
        .hasMessageContainingAll("people.csv:4", "already used on line 2");
  }

  @Test
  void agentsAndEdgesAreFedBackFromParquet() throws IOException {
    Path dogs = Configs.write(folder, "dogs.csv", "id,x,y\n7,7,7");
    Path owns = Configs.write(folder, "owns.csv", "from,to,weight\n1,7,1.234");
    Results first =
        run(
            "id,x,y,age\n1,1.234,1,10",
            "agents.dog.file=" + dogs,
            "graph.file=" + owns,
            "output.format=parquet");
    String again =
        "model = %s\n"
            + "steps = 1\n"
            + "world = 0 0 40 20\n"
            + "zones.district.file = districts.csv\n"
            + "zones.district.name = nom\n"
            + "agents.file = %s\n"
            + "graph.file = %s";

    Results second =
        new Results(
            folder,
            Configs.write(
                folder,
                again.formatted(
                    Town.class.getName(),
                    first.file("agents.parquet"),
                    first.file("links-owns.parquet"))));

    assertThat(second.digest()).isEqualTo(first.digest()).isEqualTo(second.repeatedDigest());
  }

  @Test
  void aRouteMayCostTimeAndRunOneWay() throws IOException {
    Path streets =
        Configs.write(
            folder,
            "streets.csv",
            """
            WKT,minutes,oneway
            "LINESTRING (500000 5000000, 500100 5000000)",9,no
            "LINESTRING (500100 5000000, 500050 5000300, 500000 5000000)",2,-1
            """);
    Results run =
        new Results(
            folder,
            Path.of("src/test/resources/cases/files/one-way/run.properties"),
            "routes.streets.file=" + streets,
            "routes.streets.file.cost=minutes");

    assertThat(run.rows("series.csv")).containsExactly("0,1,2,9");
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }
}
