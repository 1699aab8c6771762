package org.ghostgrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Species;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  @TempDir Path folder;

  private static Simulation ants() {
    return Simulation.of(new Zoo()).world(0, 0, 100, 100).population("ant", 200).steps(8);
  }

  @Test
  void givesOneResultOnAnyPeers() {
    Simulation.Result one = ants().keepAgents().run();
    Simulation.Result three = ants().keepAgents().peers(3).threads(2).run();

    assertThat(three.digest()).isEqualTo(one.digest()).isNotEqualTo(ants().seed(2).run().digest());
    assertThat(three.columns()).containsExactly("step", "ant", "Cat", "seen");
    assertThat(three.series("ant")).hasSize(9).containsOnly(200);
    assertThat(three.series("seen")).isEqualTo(one.series("seen"));
    assertThat(three.agents("ant", Zoo.Ant.class))
        .hasSize(200)
        .isEqualTo(one.agents("ant", Zoo.Ant.class));
    assertThat(one.counters()).containsEntry("migrations", 0L);
    assertThat(three.counters().get("migrations")).isPositive();
  }

  @Test
  void settersOverrideAConfig() {
    Path config = Configs.write(folder, Configs.ZOO + "population.ant = 200\nsteps = 50\n");
    assertThat(Simulation.of(config).steps(8).run().digest()).isEqualTo(ants().run().digest());
    assertThat(folder.toFile().list()).containsExactly("c.properties");
  }

  @Test
  void countsTheStepsOfARunThatTheModelStops() {
    assertThat(ants().parameter("last-step", 3).run().steps()).isEqualTo(3);
  }

  @Test
  void keepsAgentsAndWritesThemToo() {
    Simulation.Result result =
        ants().keepAgents().set("output.agents", "final").outputTo(folder).run();
    assertThat(result.agents("ant", Zoo.Ant.class)).hasSize(200);
    assertThat(folder.resolve("agents.csv")).content().hasLineCount(201);
  }

  @Test
  void refusesBadInputWithAllItsProblems() {
    Simulation.Failure failure =
        assertThrows(
            Simulation.Failure.class,
            ants().parameter("sigt", 1).peers(0).outputTo(folder.resolve("o"))::run);
    assertThat(failure).hasMessageContainingAll("did you mean Sight?", "peers: must be at least 1");
    assertThat(failure.exitStatus()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void passesOnWhatTheModelThrew() {
    record Dot() {}
    RuntimeException thrown = new IllegalStateException("oops");
    Model model =
        blueprint -> {
          Species<Dot> dots = blueprint.species("dot", Dot.class, at -> new Dot());
          blueprint
              .stage("fall")
              .each(
                  dots,
                  me -> {
                    if (me.id() == 7) {
                      throw thrown;
                    }
                  });
        };
    Simulation.Failure failure =
        assertThrows(
            Simulation.Failure.class,
            Simulation.of(model).world(0, 0, 9, 9).population("dot", 20).peers(4)::run);
    assertThat(failure).hasMessageContainingAll("step 1", "fall", "dot 7").cause().isSameAs(thrown);
    assertThat(failure.exitStatus()).isEqualTo(1);
  }

  @Test
  void explainsWrongQuestions() {
    Simulation.Result plain = ants().steps(0).run();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.series("sen"))
        .withMessageContaining("did you mean seen?");
    assertThatIllegalStateException()
        .isThrownBy(() -> plain.agents("ant", Zoo.Ant.class))
        .withMessageContaining("keepAgents");
    Simulation.Result kept = ants().steps(0).keepAgents().run();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kept.agents("ant", Zoo.Cat.class))
        .withMessageContaining("Zoo$Ant");
  }

  @Test
  void verifyReturnsTheDigestOfAModelThatItCanMakeAnew() {
    assertThat(ants().verify()).isEqualTo(ants().run().digest());
    Simulation lambda = Simulation.of(model -> new Zoo().define(model)).world(0, 0, 9, 9);
    assertThat(assertThrows(Simulation.Failure.class, lambda::verify))
        .hasMessageContaining("constructor that takes no arguments");
  }

  @Test
  void warnsOfMessagesThatReachedNobody() {
    record Dot() {}
    Model model =
        blueprint -> {
          Species<Dot> dots = blueprint.species("dot", Dot.class, at -> new Dot());
          Message<Dot, Dot> note = blueprint.message(dots, Dot.class).handle((me, dot) -> {});
          blueprint
              .stage("send")
              .each(
                  dots,
                  me -> {
                    if (me.id() == 0) {
                      me.die();
                    } else if (me.id() == 1) {
                      me.send(note, 0, new Dot());
                    }
                  });
        };
    assertThat(Simulation.of(model).population("dot", 5).steps(4).run().warnings())
        .singleElement()
        .asString()
        .startsWith("3 messages reached nobody");
  }

  @Test
  void aModelOfLayersAloneCountsCellStepsAndDiffusesNoMoreThanAll() {
    Model heat =
        model ->
            model
                .stage("spread")
                .diffuse(
                    model.realLayer("heat", 1, Origin::x),
                    model.number("part", 1, "What a cell gives away"));
    Simulation simulation = Simulation.of(heat).world(0, 0, 10, 7).steps(3);
    simulation.outputTo(folder).run();
    assertThat(folder.resolve("summary.json")).content().containsPattern("\"cellSteps\" ?: 210,");
    assertThat(assertThrows(Simulation.Failure.class, simulation.parameter("part", 50)::run))
        .hasMessageContaining("needs a part from 0 to 1, not 50");
  }
}
