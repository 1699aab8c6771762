package org.ghostgrid.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan.Parameter;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PlanTest {
  private static final Space SPACE = new Space(new Rect(0, 0, 10, 10), true, true);

  record Cell(int age) {}

  record Placed(double x) {}

  record Loose(Object thing) {}

  static Stream<Arguments> mistakes() {
    return Stream.of(
        mistake("a model needs a species", model -> model.stage("idle")),
        mistake("\"two words\" must be a letter", model -> model.stage("two words")),
        mistake("\"\" must be a letter", model -> model.number("", 1, "")),
        mistake(
            "\"Cell\" is already in use",
            model -> model.observe("Cell", model.sum(cells(model), Cell::age))),
        mistake("\"step\" is already in use", model -> model.observe("step", model.tally())),
        mistake("stage name \"a\" is already", model -> List.of("a", "a").forEach(model::stage)),
        mistake(
            "parameter name \"n\" is already",
            model -> model.number("n", model.integer("n", 1, ""), "")),
        mistake("must be a finite number", model -> model.number("n", Double.NaN, "")),
        mistake(
            "Placed.x needs another name",
            model -> model.species("a", Placed.class, origin -> null)),
        mistake(
            "Loose.thing holds java.lang.Object",
            model -> model.species("a", Loose.class, origin -> null)),
        mistake(
            "the network web already has a generator",
            model -> model.undirectedNetwork("web", cells(model)).random(2).wire(me -> {})),
        mistake("already has a rule for cell", PlanTest::twoRules),
        mistake("request Cell of stage ask needs judge() or handle()", PlanTest::request),
        mistake(
            "one judge() or one handle()",
            model -> request(model).handle((me, cell) -> {}).handle((me, cell) -> {})),
        mistake(
            "onRefusal() would never run",
            model -> request(model).handle((me, cell) -> {}).onRefusal((me, cell) -> {})));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void blamesTheModelForAMistakenDeclaration(String explanation, Model model) {
    assertThatThrownBy(() -> Plan.of(model, SPACE, Map.of()))
        .hasMessageContainingAll("while being defined", explanation)
        .isInstanceOfSatisfying(
            RunFailure.class, failure -> assertThat(failure.blame()).isEqualTo(Blame.MODEL));
  }

  @Test
  void blamesTheConfigForAllRefusedValuesAndNotForWhatFollows() {
    Model fussy =
        model -> {
          model.integer("count", 1, "");
          double reach = model.number("reach", 1, "");
          model.require(reach > 0, "reach must be positive");
          model.stage("look").sight(cells(model), reach);
          throw new IllegalStateException("a consequence");
        };
    assertThat(
            catchThrowableOfType(
                    BadParameters.class,
                    () -> Plan.of(fussy, SPACE, Map.of("count", 1.5, "reach", -1.0)))
                .problems())
        .satisfiesExactly(
            problem -> assertThat(problem).contains("count must be a whole number", "1.5"),
            problem -> assertThat(problem).isEqualTo("reach must be positive"),
            problem -> assertThat(problem).contains("sight on cell in stage look", "-1.0"));
  }

  @Test
  void theDiceOfDefineRunOnWithinItAndEndWithIt() {
    List<Dice> kept = new ArrayList<>();
    Model model =
        blueprint -> {
          cells(blueprint);
          assertThat(blueprint.dice().uniform()).isNotEqualTo(blueprint.dice().uniform());
          kept.add(blueprint.dice());
        };
    Plan.of(model, SPACE, Map.of());
    assertThatThrownBy(() -> kept.get(0).poisson(2)).hasMessageContaining("draws from me.dice()");
    assertThatThrownBy(() -> kept.get(0).below(2)).hasMessageContaining("for define() alone");
  }

  @Test
  void takesGivenValuesOverDefaults() {
    Plan plan = Plan.of(PlanTest::twoSights, SPACE, Map.of("far", 4.0));
    assertThat(plan.parameters())
        .extracting(Parameter::name, Parameter::byDefault, Parameter::value)
        .containsExactly(tuple("far", 3.0, 4.0), tuple("near", 1, 1));
    assertThat(plan.longestSight(plan.species().get(0))).isEqualTo(4);
    assertThat(plan.longestSight(plan.species().get(1))).isZero();
  }

  @Test
  void theSchemaTellsPlansApartThatCouldNotWorkTogether() {
    assertThat(Plan.of(PlanTest::twoSights, SPACE, Map.of()).schema())
        .isEqualTo(Plan.of(PlanTest::twoSights, SPACE, Map.of()).schema())
        .isNotEqualTo(
            Plan.of(PlanTest::twoSights, SPACE, Map.of("far", Math.nextUp(3.0))).schema());
  }

  private static void twoSights(Blueprint model) {
    Species<Cell> cells = cells(model);
    model.species("unseen", Cell.class, origin -> new Cell(0));
    model.stage("first").sight(cells, model.number("far", 3, ""));
    model.stage("second").sight(cells, model.integer("near", 1, ""));
  }

  private static void twoRules(Blueprint model) {
    Species<Cell> cells = cells(model);
    model.stage("live").each(cells, Agent::die).each(cells, Agent::die);
  }

  private static Request<Cell, Cell, Cell> request(Blueprint model) {
    Species<Cell> cells = cells(model);
    return model.stage("ask").request(cells, cells, Cell.class);
  }

  private static Species<Cell> cells(Blueprint model) {
    return model.species("cell", Cell.class, origin -> new Cell(0));
  }

  private static Arguments mistake(String explanation, Model model) {
    return Arguments.of(explanation, model);
  }
}
