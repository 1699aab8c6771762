package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.TORUS;
import static org.ghostgrid.policies.Examples.quarters;
import static org.ghostgrid.policies.Examples.states;
import static org.ghostgrid.policies.Examples.strips;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.StrongClock;
import org.ghostgrid.policies.distribution.BalanceSchedule;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.writes.AgreedWrites;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells, which act as agents do and are kept in tiles. */
class LayerTest {
  record Eye(List<String> seen) {}

  private static final Eye SHUT = new Eye(List.of());

  @Test
  void diffusionSharesEquallyAndACornerKeepsWhatHasNowhereToGo() {
    Space space = new Space(new Rect(0, 0, 4, 3), false, false);
    Model model = diffusion(1, 0.5, 0);
    Run run =
        Examples.run(
            Scenario.of(model, space)
                .withLayers(Map.of("heat", sink -> sink.accept(0, 0, new RealCell(16)))));
    assertThat(run.layers().get("heat"))
        .containsExactly(13.0, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
  }

  @Test
  void diffusionKeepsAUniformFieldUniformAtClosedEdges() {
    Run run = Examples.run(Scenario.of(diffusion(5, 0.7, 0.1), BOX).withSteps(4));
    assertThat(run.layers().get("heat")).hasSize(400).containsOnly(0.1);
  }

  @ParameterizedTest
  @CsvSource({"37, 21, true", "37, 21, false", "1, 20, true", "2, 20, true", "2, 2, false"})
  void diffusionConservesTheTotal(int columns, int rows, boolean wraps) {
    Space space = new Space(new Rect(0, 0, columns, rows), wraps, wraps);

    Scenario scenario =
        Scenario.of(diffusion(1, 1, 0), space)
            .withSteps(30)
            .withLayers(
                Map.of("heat", sink -> sink.accept(columns - 1, rows - 1, new RealCell(1000))));
    Run run = quarters(space).run(scenario);
    assertThat(run.reports())
        .allSatisfy(
            report -> assertThat(report.observations().get(0)).isCloseTo(1000, within(1e-9)));
    assertThat(Collections.max(run.layers().get("heat"))).isLessThan(300);
  }

  @Test
  void aModelOfLayersAloneHasNoExchangeForMigrants() {
    Model alone = diffusion(1, 0.5, 1);
    Model withAgents =
        model -> {
          alone.define(model);
          model.species("eye", Eye.class, origin -> SHUT);
        };
    assertThat(packetsSent(withAgents) - packetsSent(alone)).isEqualTo(5 * 4 * 3);
  }

  /** In five steps on four peers. */
  private static long packetsSent(Model model) {
    return quarters(BOX).run(Scenario.of(model, BOX).withSteps(5)).reports().stream()
        .flatMap(report -> report.peers().stream())
        .mapToLong(peer -> peer.get(Counter.MESSAGES_SENT))
        .sum();
  }

  @Test
  void anAgentSeesItsOwnCellAndTheCentresWithinTheRadiusByRowsThenColumns() {
    assertThat(seenFrom(BOX, 59, 51, 0)).containsExactly("55 at -4.0 4.0");
    assertThat(seenFrom(BOX, 55, 55, 10))
        .containsExactly(
            "45 at 0.0 -10.0",
            "54 at -10.0 0.0",
            "55 at 0.0 0.0",
            "56 at 10.0 0.0",
            "65 at 0.0 10.0");
    assertThat(seenFrom(BOX, 0, 0, 8)).containsExactly("0 at 5.0 5.0");
    assertThat(seenFrom(TORUS, 0, 0, 8))
        .containsExactly("99 at -5.0 -5.0", "90 at 5.0 -5.0", "9 at -5.0 5.0", "0 at 5.0 5.0");
  }

  @Test
  void aCellSeesEachOtherCellOnceAndNotItself() {
    Space space = new Space(new Rect(0, 0, 2, 3), true, true);
    Model model =
        blueprint -> {
          Layer<IntCell> layer = blueprint.integerLayer("digits", 1, cell -> (int) -cell.id());
          Stage stage = blueprint.stage("read");
          Sight<IntCell> all = stage.sight(layer, 100);
          stage.each(
              layer,
              me -> {
                int digits = 0;
                for (Neighbour<IntCell> other : me.near(all)) {
                  digits = 10 * digits + other.state().value();
                }
                me.become(new IntCell(digits));
              });
        };
    assertThat(Examples.run(Scenario.of(model, space)).layers().get("digits"))
        .containsExactly(56234.0, 65143.0, 12456.0, 21365.0, 34612.0, 43521.0);
  }

  /** Cells of 100 / 37 have centres that round, so that offsets differ from cell to cell. */
  @ParameterizedTest
  @CsvSource({
    "2.5, 0, true",
    "2.5, 1, false",
    "2.5, 2.3, false",
    "2.7, 0, false",
    "2.7, 1.5, true"
  })
  @Tag("cluster")
  void aCellSeesSeveralLayersAtOtherDistances(double size, double cells, boolean wraps) {
    aCellSeesSeveralLayersOfItsOwnGrid(size, cells, wraps);
  }

  @ParameterizedTest
  @CsvSource("2.5, 1.5, true")
  void aCellSeesSeveralLayersOfItsOwnGrid(double size, double cells, boolean wraps) {
    Model model =
        blueprint -> {
          Layer<RealCell> own = blueprint.realLayer("own", size, cell -> cell.dice().uniform());
          Layer<IntCell> other =
              blueprint.integerLayer("other", size, cell -> cell.dice().below(9));
          Stage stage = blueprint.stage("look");
          Sight<RealCell> around = stage.sight(own, 1.5 * size);
          Sight<IntCell> across = stage.sight(other, cells * size);
          stage.each(
              own,
              me -> {
                double sum = 0;
                for (Neighbour<IntCell> cell : me.near(across)) {
                  sum = sum / 2 + cell.state().value() * cell.dx() - cell.dy() + cell.id() % 7;
                }
                for (Neighbour<RealCell> cell : me.near(around)) {
                  sum = sum / 2 + cell.state().value();
                }
                me.become(new RealCell(sum));
              });
          stage.each(
              other, me -> me.become(new IntCell(me.near(around).size() + me.state().value())));
          blueprint.observe("sum", blueprint.sum(own, RealCell::value));
        };

    Run run = Examples.run(Scenario.of(model, wraps ? TORUS : BOX).withSteps(2));

    assertThat(Set.copyOf(run.layers().get("own"))).hasSizeGreaterThan(1000);
  }

  /** The balancer gives turns, to time them, even in a stage that only looks at a layer. */
  @Test
  void aLayerIsSummedOnceInAStepThatIsTimed() {
    Model model =
        blueprint -> {
          Layer<IntCell> ages = blueprint.integerLayer("ages", 5, cell -> 0);
          blueprint.stage("grow").each(ages, me -> me.become(new IntCell(me.state().value() + 1)));
          blueprint.stage("watch").sight(ages, 0);
          blueprint.observe("sum", blueprint.sum(ages, IntCell::value));
        };
    Tiling halves = Tiling.automatic(TORUS, 2);
    Policies balanced =
        new Policies(
            StrongClock::new,
            context -> new EnvironmentDistribution(context, halves, BalanceSchedule.every(1)),
            AgreedWrites::new);

    Run run = Cluster.of(halves).withPolicies(balanced).run(Scenario.of(model, TORUS).withSteps(3));

    assertThat(run.reports())
        .flatMap(StepReport::observations)
        .containsExactly(0.0, 400.0, 800.0, 1200.0);
  }

  /** The only cell's centre rounds to a little over half the world from its edge. */
  @ParameterizedTest
  @CsvSource({"0, 0.05000000000000002", "0.01, -0.04999999999999999"})
  void onlyASightOfSomeRadiusWrapsTheOffsetOfTheOwnCell(double radius, String offset) {
    Space space = new Space(new Rect(0.1, 0.1, 0.2, 0.2), true, true);
    assertThat(seenFrom(space, 0.1, 0.1, radius)).containsExactly("0 at " + offset + " " + offset);
  }

  @Test
  void theOffsetInASquareOfOneCellDoesNotWrap() {
    Space space = new Space(new Rect(0.1, 0.1, 0.2, 0.2), true, true);
    assertThat(seenFrom(space, 0.1, 0.1, (stage, layer) -> stage.square(layer, 0)))
        .containsExactly("0 at 0.05000000000000002 0.05000000000000002");
  }

  @Test
  void sameCellYieldsCellmatesAtAnyDistanceAndNobodyOverTheLine() {
    Model model =
        blueprint -> {
          Species<Eye> eyes = blueprint.species("eye", Eye.class, origin -> SHUT);
          Stage stage = blueprint.stage("look");
          Sight<Eye> mates = stage.sameCell(eyes, 20);
          stage.each(
              eyes,
              me ->
                  me.become(
                      new Eye(
                          me.near(mates).byDistance().stream()
                              .map(other -> "" + other.id())
                              .toList())));
        };
    Run run =
        Examples.run(
            Scenario.of(
                model,
                BOX,
                new AgentRow(0, 1, 40, 40, SHUT),
                new AgentRow(0, 2, 59.9, 59.9, SHUT),
                new AgentRow(0, 3, 60, 59.9, SHUT)));
    assertThat(states(run)).containsExactly(new Eye(List.of("2")), new Eye(List.of("1")), SHUT);
  }

  /** A tile goes with the slice that holds its middle, so a slice's own cells may lie in ghosts. */
  @Test
  void withAGhostDepthOfZeroEveryAgentStillFindsItsOwnCell() {
    Scenario scenario =
        Scenario.of(looking(1.5, 0), BOX).with(new Population(0, 300, BOX.bounds()));
    Run run = strips(BOX, 0, 3, 47, 49, 100).withGhostDepth(0).run(scenario);
    assertThat(states(run)).isEqualTo(states(Cluster.of(BOX, 1).run(scenario)));
    assertThat(states(run))
        .hasSize(300)
        .allSatisfy(eye -> assertThat(((Eye) eye).seen()).hasSize(1));
  }

  @Test
  void withAGhostDepthOfZeroFarCellsAreLeftOut() {
    Scenario scenario = Scenario.of(looking(1, 200), BOX, new AgentRow(0, 1, 1, 1, SHUT));
    Eye eye = (Eye) states(quarters(BOX).withGhostDepth(0).run(scenario)).get(0);
    assertThat(eye.seen().size()).isBetween(50 * 50, 80 * 80);
  }

  @Test
  void aCellCannotMoveOrDieOrBeBorn() {
    assertFails((layer, me) -> me.moveBy(1, 0), "a cell cannot move");
    assertFails((layer, me) -> me.moveTo(1, 1, 1), "a cell cannot move");
    assertFails((layer, me) -> me.die(), "a cell cannot die");
    assertFails((layer, me) -> me.spawn(layer, me.state()), "a cell cannot be born");
  }

  @Test
  void cellsCannotAskPairOrGetMessages() {
    assertRefused((model, layer) -> model.stage("s").request(layer, layer, Eye.class), "ask");
    assertRefused(
        (model, layer) ->
            model.stage("s").pair(layer, layer, Eye.class, (a, b, c) -> {}, (a, b, c) -> {}),
        "pair");
    assertRefused((model, layer) -> model.message(layer, Eye.class), "messages");
  }

  private static void assertFails(
      BiConsumer<Layer<IntCell>, Agent<IntCell>> misuse, String message) {
    Model model =
        blueprint -> {
          Layer<IntCell> layer = blueprint.integerLayer("grass", 5, cell -> 0);
          blueprint
              .stage("grow")
              .each(
                  layer,
                  me -> {
                    if (me.x() == 92.5 && me.y() == 7.5) {
                      misuse.accept(layer, me);
                    }
                  });
        };
    assertThat(quarters(BOX).failures(Scenario.of(model, BOX)))
        .allSatisfy(
            failure -> {
              assertThat(failure.blame()).isEqualTo(RunFailure.Blame.MODEL);
              assertThat(failure)
                  .hasMessageContainingAll(
                      message, "stage grow", "grass", "(92.5, 7.5)", "LayerTest.java");
            });
  }

  private static void assertRefused(BiConsumer<Blueprint, Layer<IntCell>> misuse, String what) {
    Model model =
        blueprint -> misuse.accept(blueprint, blueprint.integerLayer("grass", 5, cell -> 0));
    assertThatThrownBy(() -> Plan.of(model, BOX, Map.of()))
        .hasMessageContainingAll("cells of grass cannot", what);
  }

  private static Model diffusion(double cellSize, double part, double initial) {
    return model -> {
      Layer<RealCell> heat = model.realLayer("heat", cellSize, cell -> initial);
      model.stage("spread").diffuse(heat, part);
      model.observe("total", model.sum(heat, RealCell::value));
    };
  }

  private static List<String> seenFrom(Space space, double x, double y, double radius) {
    return seenFrom(space, x, y, (stage, layer) -> stage.sight(layer, radius));
  }

  private static List<String> seenFrom(Space space, double x, double y, SightMaker sight) {
    Run run = Examples.run(Scenario.of(looking(10, sight), space, new AgentRow(0, 1, x, y, SHUT)));
    return ((Eye) states(run).get(0)).seen();
  }

  private interface SightMaker extends BiFunction<Stage, Layer<IntCell>, Sight<IntCell>> {}

  private static Model looking(double cellSize, double radius) {
    return looking(cellSize, (stage, layer) -> stage.sight(layer, radius));
  }

  private static Model looking(double cellSize, SightMaker sight) {
    return model -> {
      Species<Eye> eyes = model.species("eye", Eye.class, origin -> SHUT);
      Stage stage = model.stage("look");
      Sight<IntCell> ground =
          sight.apply(stage, model.integerLayer("numbers", cellSize, cell -> (int) ~cell.id()));
      stage.each(
          eyes,
          me -> {
            List<String> seen = new ArrayList<>();
            me.near(ground)
                .forEach(
                    cell -> seen.add(cell.state().value() + " at " + cell.dx() + " " + cell.dy()));
            me.become(new Eye(seen));
          });
    };
  }
}
