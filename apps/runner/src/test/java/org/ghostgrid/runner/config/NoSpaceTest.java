package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.Simulation;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model with no use for space needs no world, and one that has a use is still told. */
class NoSpaceTest {
  record Saver(double coins) {}

  @TempDir Path folder;

  /** Nobody meets or moves. */
  public static final class Savings implements Model {
    @Override
    public void define(Blueprint model) {
      Species<Saver> savers = model.species("saver", Saver.class, born -> new Saver(1));
      model.stage("save").each(savers, me -> me.become(new Saver(2 * me.state().coins)));
      model.observe("coins", model.sum(savers, Saver::coins));
    }
  }

  @Test
  void itRunsWithNoWorld() {
    assertThat(
            Simulation.of(new Savings())
                .population("saver", 3)
                .steps(2)
                .peers(2)
                .run()
                .series("coins"))
        .containsExactly(3, 6, 12);
  }

  @Test
  void itsAgentsNeedNoPositionsAndItsFolderRepeats() throws IOException {
    Configs.write(folder, "savers.csv", "coins\n5\n7\n");
    Results results =
        new Results(
            folder,
            Configs.write(
                folder, "steps = 1\nagents.file = savers.csv\nmodel = " + Savings.class.getName()));
    assertThat(results.column("series.csv", "coins")).containsExactly(12, 24);
    assertThat(results.repeatedDigest()).isEqualTo(results.digest());
  }

  @Test
  void agentsThatHavePositionsStillNeedAWorld() {
    Configs.write(folder, "savers.csv", "x,y,coins\n500,700,5\n");
    Path config =
        Configs.write(folder, "agents.file = savers.csv\nmodel = " + Savings.class.getName());
    assertThat(Configs.refusal(() -> Configs.read(config))).contains("the world is missing");
  }

  @Test
  void aModelThatMovesOrReadsAPlaceIsToldOfTheWorld() {
    List<Model> models =
        List.of(
            model ->
                model
                    .stage("walk")
                    .each(
                        model.species("saver", Saver.class, born -> new Saver(1)),
                        me -> me.moveBy(1, 0)),
            model -> model.species("saver", Saver.class, born -> new Saver(born.x())));
    for (Model model : models) {
      assertThatThrownBy(() -> Simulation.of(model).population("saver", 3).run())
          .hasMessageContaining("the world is missing");
    }
  }

  @Test
  void aBrokenModelIsNotBlamedOnTheWorld() {
    Configs.write(folder, "Broken.java", "public class Broken {");
    Path config = Configs.write(folder, "model = Broken.java");
    assertThat(Configs.refusal(() -> Configs.read(config)))
        .contains("Broken.java")
        .doesNotContain("world");
    Model timed =
        model ->
            model
                .turns("wait")
                .within(1)
                .at(model.species("saver", Saver.class, born -> new Saver(1)), one -> 1);
    assertThatThrownBy(() -> Simulation.of(timed).population("saver", 3).run())
        .hasMessageContainingAll("leave out within()", "NoSpaceTest.java");
  }
}
