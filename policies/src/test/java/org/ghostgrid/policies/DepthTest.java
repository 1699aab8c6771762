package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.states;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** The third dimension. */
class DepthTest {
  record Fish(List<String> seen) {}

  private static final Fish BLIND = new Fish(List.of());
  private static final Space TANK = BOX.withDepth(40, false);
  private static final Space ENDLESS = BOX.withDepth(40, true);

  @Test
  void aSightIsASphere() {
    assertThat(
            seen(
                TANK,
                fish(1, 49, 49, 20),
                fish(2, 51, 52, 26),
                fish(3, 51, 52, 26.001),
                fish(4, 49, 49, 28)))
        .containsExactly("2 at 6.0");
  }

  @Test
  void aSightGoesThroughTheFloorOnlyIfItWraps() {
    AgentRow[] school = {fish(1, 49, 49, 1), fish(2, 51, 49, 38)};
    assertThat(seen(ENDLESS, school)).containsExactly("2 at -3.0");
    assertThat(seen(TANK, school)).isEmpty();
  }

  @Test
  void neighboursComeByBandThenLevelThenX() {
    assertThat(
            seen(
                TANK,
                fish(1, 50, 50, 14),
                fish(2, 48, 50, 15),
                fish(3, 52, 50, 13),
                fish(4, 47, 50, 16),
                fish(5, 53, 48, 17)))
        .containsExactly("5 at 3.0", "3 at -1.0", "4 at 2.0", "2 at 1.0");
  }

  @Test
  void aMoveWrapsOrStopsAndAFlatWorldIgnoresIt() {
    assertThat(zAfter(ENDLESS, me -> me.moveBy(2, 0, -135))).isEqualTo(35);
    assertThat(zAfter(TANK, me -> me.moveBy(2, 0, -135))).isEqualTo(0);
    assertThat(zAfter(TANK, me -> me.moveBy(2, 0, 135))).isEqualTo(Math.nextDown(40.0));
    assertThat(zAfter(BOX, me -> me.moveBy(2, 0, 5))).isEqualTo(0);
  }

  @Test
  void aFlatMoveKeepsTheDepthAndMoveToReplacesEarlierMoves() {
    Consumer<Agent<Fish>> rise = me -> me.moveBy(0, 0, 5);
    assertThat(zAfter(TANK, rise.andThen(me -> me.moveBy(2, 2)))).isEqualTo(15);
    assertThat(zAfter(TANK, rise.andThen(me -> me.moveTo(2, 2)))).isEqualTo(10);
  }

  @Test
  void aPopulationFillsTheDepthEvenly() {
    Run run = Examples.run(swimming(TANK, me -> {}).with(new Population(0, 2000, TANK.bounds())));
    assertThat(
            run.agents().stream()
                .collect(
                    Collectors.groupingBy(
                        row -> (int) Math.floor(row.z() / 10), Collectors.counting())))
        .containsOnlyKeys(0, 1, 2, 3)
        .allSatisfy((level, count) -> assertThat(count).isBetween(430L, 570L));
  }

  private static AgentRow fish(long id, double x, double y, double z) {
    return new AgentRow(0, id, x, y, z, BLIND);
  }

  private static Scenario swimming(Space space, Consumer<Agent<Fish>> rule, AgentRow... given) {
    return Scenario.of(
        model -> model.stage("swim").each(model.species("fish", Fish.class, origin -> BLIND), rule),
        space,
        given);
  }

  private static double zAfter(Space space, Consumer<Agent<Fish>> rule) {
    return Examples.run(swimming(space, rule, fish(1, 49, 49, space.isDeep() ? 10 : 0)))
        .agents()
        .get(0)
        .z();
  }

  /** What the first sees within 7. */
  private static List<String> seen(Space space, AgentRow... school) {
    Model model =
        blueprint -> {
          Species<Fish> fish = blueprint.species("fish", Fish.class, origin -> BLIND);
          Stage stage = blueprint.stage("look");
          Sight<Fish> sight = stage.sight(fish, 7);
          stage.each(
              fish,
              me -> {
                List<String> seen = new ArrayList<>();
                me.near(sight).forEach(other -> seen.add(other.id() + " at " + other.dz()));
                me.become(new Fish(seen));
              });
        };
    return ((Fish) states(Examples.run(Scenario.of(model, space, school))).get(0)).seen();
  }
}
