package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.RowLayout;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;

/**
 * Too many agents for the interpreter: enough for the parallel sort, crowded cells, batches of many
 * frames and an export of many pages. One peer on one thread is the reference, and the rule checks
 * the order of its neighbours itself.
 */
class CrowdTest {
  private static final Space WORLD = new Space(new Rect(-200, -200, 200, 200), true, true);
  private static final double RADIUS = 2;
  private static final RowLayout ROWS = new RowLayout(WORLD, RADIUS);

  record Ant(long mind, double ownX, double ownY, String load) {}

  record Gift(long mind) {}

  private static final Scenario SWARM =
      Scenario.of(CrowdTest::define, WORLD)
          .withSteps(3)
          .with(
              new Population(0, 30_000, WORLD.bounds()),
              new Population(0, 8_000, new Rect(-30, -30, 30, 30)),
              new Population(0, 4_000, new Rect(199.999, -200, 200, 200)),
              new Population(0, 500, new Rect(0, 0, Double.MIN_VALUE, Double.MIN_VALUE)));

  @Test
  void anyLayoutGivesTheBitsOfOnePeerOnOneThread() {
    Run expected = Cluster.of(WORLD, 1).run(SWARM);
    assertThat(expected.agents().size()).isGreaterThan(40_000);
    assertThat(expected.agents())
        .filteredOn(row -> row.x() == 0 && row.y() == 0)
        .hasSizeGreaterThan(100);
    for (int[] layout : new int[][] {{1, 3}, {2, 2}, {8, 1}}) {
      Cluster cluster =
          Cluster.of(WORLD, layout[0]).withThreads(layout[1]).withSchedule(Schedule.rough(1));
      Run run = cluster.run(SWARM);
      assertThat(run.history().lines()).as("on %s", cluster).isEqualTo(expected.history().lines());
      assertThat(Arrays.mismatch(run.agents().toArray(), expected.agents().toArray()))
          .as("the first agent that differs on %s", cluster)
          .isEqualTo(-1);
      assertThat(run.outcome().digest()).isEqualTo(expected.outcome().digest());
      if (cluster.peers() == 2) {
        assertThat(run.traffic().mostFrames()).isGreaterThan(2);
      }
    }
  }

  private static void define(Blueprint model) {
    Species<Ant> ants = model.species("ant", Ant.class, origin -> ant(origin.id(), origin));
    model.observe("minds", model.sum(ants, ant -> ant.mind() * 1e-7));
    model.stage("note").each(ants, me -> me.become(ant(me.state().mind(), me)));
    Stage stage = model.stage("swarm");
    Sight<Ant> sight = stage.sight(ants, RADIUS);
    Request<Ant, Ant, Gift> give =
        stage
            .request(ants, ants, Gift.class)
            .judge(
                Gift.class,
                (me, gift) -> Optional.of(learn(me, gift.mind())),
                (me, gift) -> learn(me, gift.mind()));
    Pair.Effect<Ant, Ant, Gift> meet = (me, partner, gift) -> learn(me, partner.mind());
    Pair<Ant, Ant, Gift> pair = stage.pair(ants, ants, Gift.class, meet, meet);
    stage.each(
        ants,
        me -> {
          Neighbours<Ant> near = me.near(sight);
          Gift gift = learn(me, foldInOrder(near));
          if (near.size() > 0 && me.dice().chance(0.3)) {
            me.ask(give, near.get(0), gift);
            me.propose(pair, near.get(me.dice().below(near.size())), gift);
          }
          wander(me, ants);
        });
  }

  private static void wander(Agent<Ant> me, Species<Ant> ants) {
    switch (me.dice().below(10)) {
      case 0 -> me.die();
      case 1 -> me.spawn(ants, me.state());
      case 2, 3, 4, 5 -> me.moveBy(200, 200);
      case 6 -> me.moveBy(me.dice().gaussian(), me.dice().gaussian());
      default -> {}
    }
  }

  private static long foldInOrder(Neighbours<Ant> near) {
    Comparator<Neighbour<Ant>> order =
        Comparator.<Neighbour<Ant>>comparingInt(other -> ROWS.band(other.state().ownY()))
            .thenComparingDouble(other -> other.state().ownX())
            .thenComparingLong(Neighbour::id);
    long hash = 0;
    for (int i = 0; i < near.size(); i++) {
      if (i > 0 && order.compare(near.get(i - 1), near.get(i)) >= 0) {
        throw new AssertionError("neighbour " + i + " is out of order");
      }
      hash = HashKeys.with(hash, near.get(i).state().mind());
    }
    return hash;
  }

  private static Gift learn(Agent<Ant> me, long news) {
    me.become(ant(HashKeys.with(me.state().mind(), news), me));
    return new Gift(me.state().mind());
  }

  private static Ant ant(long mind, Origin at) {
    return new Ant(mind, at.x(), at.y(), mind < 0 ? "a leaf, ".repeat(8) : "épine");
  }
}
