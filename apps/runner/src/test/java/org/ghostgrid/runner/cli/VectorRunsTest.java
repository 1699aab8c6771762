package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import org.ghostgrid.Simulation;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Doubles;
import org.ghostgrid.model.Ints;
import org.ghostgrid.model.Length;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.DuckDb;
import org.ghostgrid.runner.fixture.Scribes;
import org.ghostgrid.runner.fixture.Scribes.Sample;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vectors in whole runs, and in their files. */
class VectorRunsTest extends InFolder {
  @BeforeEach
  void writeConfig() throws IOException {
    Files.writeString(folder.resolve("samples.csv"), "items\n[0.1 -0.0 NaN]\n");
    Files.writeString(
        folder.resolve("c.properties"),
        """
        model = %s
        world = 0 0 100 100
        population.scribe = 200
        steps = 6
        table.samples.file = samples.csv
        output.agents = 3
        """
            .formatted(Scribes.class.getName()));
  }

  @Test
  void anyLayoutAndAResumeGiveOneDigest() {
    String digest = digestOf("run @c.properties --out @whole");
    succeeds("run @c.properties --out @o --peers 3 --threads 2 --steps 3 --set checkpoint.every=3");

    assertThat(digestOf("resume @o --peers 2 --steps 6")).isEqualTo(digest);
    assertThat(Simulation.of(folder.resolve("c.properties")).verify()).isEqualTo(digest);
    assertThat(simulation().run().warnings()).isEmpty();
  }

  @Test
  void theyAreWrittenAsListsAre() throws IOException {
    succeeds("run @c.properties --out @o");

    assertThat(Files.readString(folder.resolve("o/agents-0.csv")))
        .contains(",[-1 0 1],([0.1 -0.0 NaN] ");
    assertThat(Files.readString(folder.resolve("o/events-written.csv")))
        .contains(",[0.1 -0.0 NaN],");
  }

  @Test
  void theFinalAgentsComeBackFromTheirFile() {
    Simulation.Result end = simulation().outputTo(folder.resolve("o")).run();
    Simulation.Result again = startingFrom("o/agents.csv");

    for (String species : new String[] {"scribe", "book"}) {
      assertThat(again.agents(species, Record.class))
          .isNotEmpty()
          .isEqualTo(end.agents(species, Record.class));
    }
    // Later steps have messages on their way, which no file holds.
    assertThat(startingFrom("o/agents-0.csv").digest())
        .isEqualTo(simulation().steps(0).run().digest());
  }

  private Simulation.Result startingFrom(String file) {
    return simulation()
        .population("scribe", 0)
        .steps(0)
        .set("agents.file", folder.resolve(file).toString())
        .run();
  }

  @Test
  @Tag("cluster")
  void parquetHasTheSameCells() throws SQLException {
    succeeds("run @c.properties --out @csv");
    succeeds("run @c.properties --out @o --peers 2 --set output.format=parquet");
    String cells = "select marks, page, cover, pages from '%s' order by id";

    assertThat(DuckDb.query(cells, folder.resolve("o/agents.parquet/*.parquet")))
        .isNotEmpty()
        .isEqualTo(DuckDb.query(cells, folder.resolve("csv/agents.csv")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[1 2]|items: the list has 2 items, but the model declares @Length(3)",
        "[1 null 2]|is not a finite number",
        "''|items is empty"
      })
  void aWrongCellIsRefusedWithItsLine(String cell, String message) throws IOException {
    Files.writeString(folder.resolve("samples.csv"), "name,items\na,[1 2 3]\nb," + cell + "\n");

    assertThat(execute("check @c.properties")).isEqualTo(2);
    assertThat(err).contains("samples.csv:3:", message);
  }

  @Test
  void aWrongLengthIsTheModelsFault() {
    String refusal = "Sample.items has @Length(3), but was given one of length 2";

    assertThatThrownBy(() -> runWithLengths(3, 2))
        .hasMessageContainingAll("in step 1", refusal, "VectorRunsTest.java:");
    assertThatThrownBy(() -> runWithLengths(2, 3))
        .hasMessageContainingAll("the model failed in step 0, making one ", refusal);
  }

  @ParameterizedTest
  @ValueSource(strings = {"packed", "named"})
  void theMemoryEstimateCountsDeclaredItems(String species) {
    String config = "model = %s\nworld = 0 0 1 1\npopulation.%s = 100";
    double bytes =
        Configs.read(Configs.write(folder, config.formatted(Large.class.getName(), species)))
            .memory()
            .totalBytes();

    assertThat(bytes / 100).isBetween(8000.0, 8200.0);
  }

  public static final class Large implements Model {
    record Packed(@Length(1000) Doubles items) {}

    record Named(String name, @Length(2000) Ints items) {}

    @Override
    public void define(Blueprint model) {
      model.species("packed", Packed.class, origin -> new Packed(Doubles.filled(1000, 0)));
      model.species("named", Named.class, origin -> new Named("", Ints.filled(2000, 0)));
      model.stage("rest");
    }
  }

  /** Agent 0 is right at first, since it is also sent through its codec. */
  private static void runWithLengths(int first, int next) {
    Model model =
        blueprint -> {
          Species<Sample> ones =
              blueprint.species(
                  "one",
                  Sample.class,
                  origin -> new Sample(Doubles.filled(origin.id() == 0 ? 3 : first, 0)));
          blueprint.stage("grow").each(ones, me -> me.become(new Sample(Doubles.filled(next, 0))));
        };
    Simulation.of(model).world(0, 0, 1, 1).population("one", 2).steps(1).run();
  }

  private Simulation simulation() {
    return Simulation.of(folder.resolve("c.properties")).keepAgents();
  }

  private String digestOf(String command) {
    succeeds(command);
    return out.replaceAll("(?s).*digest (\\w{32}).*", "$1");
  }
}
