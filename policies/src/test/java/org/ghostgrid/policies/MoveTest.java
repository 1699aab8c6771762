package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.TORUS;
import static org.ghostgrid.policies.Examples.quarters;
import static org.ghostgrid.policies.Examples.strips;

import java.util.function.Consumer;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Where a move or a birth ends, and on which peer. */
class MoveTest {
  private static final double BELOW_100 = 99.99999999999999;

  record Walker() {}

  record Landing(double x, double y, int peer) {}

  @Test
  void wrapsFromJustBelowZeroToJustBelowTheHighEdge() {
    assertThat(land(quarters(TORUS), 0, 0, me -> me.moveBy(-1e-17, -1e-17)))
        .isEqualTo(new Landing(BELOW_100, BELOW_100, 3));
  }

  @Test
  void landsOnTheLowEdgeFromExactlyTheHighOne() {
    assertThat(land(quarters(TORUS), 99, 99, me -> me.moveBy(1, 1)))
        .isEqualTo(new Landing(0, 0, 0));
  }

  @Test
  void aSliceOwnsItsLowEdgesAndNotItsHighOnes() {
    assertThat(land(quarters(BOX), 49, 49, me -> me.moveBy(1, 1)))
        .isEqualTo(new Landing(50, 50, 3));
    assertThat(land(quarters(BOX), 51, 51, me -> me.moveTo(50, 49.99999999999999)))
        .isEqualTo(new Landing(50, 49.99999999999999, 1));
  }

  @Test
  void stopsJustInsideClosedEdges() {
    assertThat(land(quarters(BOX), 10, 90, me -> me.moveBy(1e300, -1e300)))
        .isEqualTo(new Landing(BELOW_100, 0, 1));
    assertThat(land(quarters(BOX), 10, 10, me -> me.moveTo(0, 100)))
        .isEqualTo(new Landing(0, BELOW_100, 2));
  }

  @Test
  void wrapsOneAxisAndStopsOnTheOtherWithAnyOrigin() {
    Space cylinder = new Space(new Rect(-30, 1000, -10, 1020), true, false);
    assertThat(land(quarters(cylinder), -29, 1015, me -> me.moveBy(-64, -64)))
        .isEqualTo(new Landing(-13, 1000, 1));
  }

  @Test
  void jumpsOverWholeSlices() {
    assertThat(land(strips(BOX, 0, 20, 40, 60, 80, 100), 5, 5, me -> me.moveBy(70, 0)))
        .isEqualTo(new Landing(75, 5, 3));
  }

  @Test
  void goesRoundTheWorldAndStaysWithItsPeer() {
    assertThat(land(quarters(TORUS), 5, 5, me -> me.moveBy(301, -700)))
        .isEqualTo(new Landing(6, 5, 0));
  }

  @Test
  void neverLandsInASliceOfNoArea() {
    assertThat(land(strips(BOX, 0, 50, 50, 100), 5, 5, me -> me.moveTo(50, 5)))
        .isEqualTo(new Landing(50, 5, 2));
  }

  @Test
  void addsUpMovesBeforeAnEdgeStopsThem() {
    Consumer<Agent<Walker>> outAndBack = me -> me.moveBy(500, 0);
    assertThat(land(quarters(BOX), 5, 5, outAndBack.andThen(me -> me.moveBy(-499, 1))))
        .isEqualTo(new Landing(6, 6, 0));
  }

  @Test
  void moveToReplacesEarlierMovesOnly() {
    Consumer<Agent<Walker>> rule =
        me -> {
          me.moveBy(70, 70);
          me.moveTo(60, 1);
          me.moveBy(1, 1);
        };
    assertThat(land(quarters(BOX), 5, 5, rule)).isEqualTo(new Landing(61, 2, 1));
  }

  @Test
  void minusZeroIsZero() {
    assertThat(land(quarters(BOX), 5, 5, me -> me.moveTo(-0.0, -0.0)))
        .isEqualTo(new Landing(0, 0, 0));
  }

  @Test
  void aChildIsPlacedFromWhereItsParentBeganEvenIfThatDied() {
    Model model =
        blueprint -> {
          Species<Walker> walkers =
              blueprint.species("walker", Walker.class, origin -> new Walker());
          blueprint
              .stage("bear")
              .each(
                  walkers,
                  me -> {
                    me.moveBy(20, 20);
                    me.die();
                    me.spawn(walkers, new Walker(), -7, 1);
                  });
        };
    assertThat(land(model, quarters(TORUS), 5, 5)).isEqualTo(new Landing(98, 6, 1));
  }

  private static Landing land(Cluster cluster, double x, double y, Consumer<Agent<Walker>> rule) {
    return land(
        model ->
            model
                .stage("walk")
                .each(model.species("walker", Walker.class, origin -> new Walker()), rule),
        cluster,
        x,
        y);
  }

  private static Landing land(Model model, Cluster cluster, double x, double y) {
    Run run =
        Examples.run(
            Scenario.of(model, cluster.tiling().space(), new AgentRow(0, 0, x, y, new Walker())),
            cluster);
    assertThat(run.agents()).hasSize(1);
    return new Landing(
        run.agents().get(0).x(), run.agents().get(0).y(), Examples.shares(run).indexOf(1L));
  }
}
