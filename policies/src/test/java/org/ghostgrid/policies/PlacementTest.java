package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.TORUS;

import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Agents on a lattice, linked along its rows and columns, of which only one kind carries asks. */
class PlacementTest {
  private static final int SIDE = 24;
  private static final int PEERS = 4;
  private static final long SWITCH_STEP = 20;

  private static final Scenario LATTICE =
      Scenario.of(PlacementTest::define, TORUS)
          .with(new Population(0, SIDE * SIDE, TORUS.bounds()))
          .withSteps(2 * SWITCH_STEP);

  private static void define(Blueprint model) {
    Species<IntCell> knots = model.species("knot", IntCell.class, knot -> new IntCell(0));
    Network<IntCell, IntCell> rows =
        model
            .network("rows", knots, knots)
            .wire(knot -> knot.linkTo(knot.rank() / SIDE * SIDE + (knot.rank() + 1) % SIDE, 1));
    Network<IntCell, IntCell> columns =
        model
            .network("columns", knots, knots)
            .wire(knot -> knot.linkTo((knot.rank() + SIDE) % knot.count(), 1));
    Stage stage = model.stage("pass");
    Walk<IntCell, IntCell> across = stage.outgoing(rows);
    Walk<IntCell, IntCell> up = stage.outgoing(columns);
    Request<IntCell, IntCell, IntCell> give =
        stage
            .request(knots, knots, IntCell.class)
            .handle((me, gift) -> me.become(new IntCell(31 * me.state().value() + gift.value())));
    stage.each(
        knots,
        me ->
            me.ask(
                give,
                me.links(me.step() <= SWITCH_STEP ? across : up).get(0),
                new IntCell(me.dice().below(9))));
  }

  @Test
  void aMultilevelPlacementCutsFewLinksAndSharesEvenly() {
    Run random = run(false, 0);
    Run multilevel = run(true, 0);
    assertThat(crossing(random, 1) + crossing(random, 2 * SWITCH_STEP)).isGreaterThan(800);
    // Four squares on a torus would cut 96.
    assertThat(crossing(multilevel, 1) + crossing(multilevel, 2 * SWITCH_STEP)).isLessThan(130);
    assertThat(Examples.shares(multilevel)).allMatch(share -> share <= 1.03 * SIDE * SIDE / PEERS);
    assertThat(multilevel.history()).isEqualTo(random.history());
  }

  @Test
  void regroupingFollowsTheTrafficAsItChanges() {
    Run run = run(false, 4);
    assertThat(crossing(run, 1)).isGreaterThan(400);
    assertThat(crossing(run, SWITCH_STEP)).isLessThan(15);
    assertThat(crossing(run, SWITCH_STEP + 1)).isGreaterThan(90);
    assertThat(crossing(run, 2 * SWITCH_STEP)).isLessThan(15);
    assertThat(run.history()).isEqualTo(Cluster.of(TORUS, 1).run(LATTICE).history());
  }

  @Test
  void aGoodPlacementIsLeftAlone() {
    Run run = run(false, 4);
    assertThat(run.reports().subList(13, (int) SWITCH_STEP + 1))
        .flatMap(StepReport::peers)
        .allMatch(peer -> peer.get(Counter.MIGRATIONS) == 0);
  }

  private static long crossing(Run run, long step) {
    return run.reports().get((int) step).peers().stream()
        .mapToLong(stats -> stats.get(Counter.EXTERNAL_INTERACTIONS))
        .sum();
  }

  private static Run run(boolean multilevel, long every) {
    return Mode.byLinks(Cluster.of(TORUS, PEERS), LATTICE, multilevel, every).run(LATTICE);
  }
}
