package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.TORUS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ghostgrid.core.live.Reach;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.order.Estimates;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Doubles;
import org.ghostgrid.model.Ints;
import org.ghostgrid.model.Length;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Turns;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Interpreter;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Drawer;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Turns give the bits of one loop in the cases that strain margins and tiles. */
class TurnLayoutTest {
  record Gossip(long heard) {}

  record Learner(@Length(5) Ints culture, @Length(20) Doubles worth) {}

  /** Tiles of three pages, where the engine would run so few turns as one loop. */
  private static final TurnSizes SMALL_TILES = new TurnSizes(300, 3, 2, 2);

  private static final TurnSizes ONE_TILE = new TurnSizes(0, 1 << 20, 1, 0);

  /** Each reads all that are near and changes one, so any turn out of order shows. */
  private static Model gossip(double stride, Consumer<Actor<Gossip>> spy) {
    return model -> {
      Species<Gossip> all = model.species("gossip", Gossip.class, at -> new Gossip(at.id()));
      model
          .turns("talk")
          .within(1)
          .each(
              all,
              me -> {
                spy.accept(me);
                talk(me, all, stride);
              });
    };
  }

  private static void talk(Actor<Gossip> me, Species<Gossip> all, double stride) {
    Dice dice = me.dice();
    long heard = me.state().heard;
    for (Actor<Gossip> other : me.near(all, 1)) {
      heard = HashKeys.with(heard, other.state().heard);
    }
    Gossip news = new Gossip(heard);
    me.become(news);
    me.near(all, 1).any().ifPresent(other -> other.become(new Gossip(~news.heard)));
    if (dice.chance(0.02)) {
      me.near(all, 1).nearest().ifPresent(Actor::die);
      me.spawn(all, news);
    }
    me.moveBy(stride * (2 * dice.uniform() - 1), stride * (2 * dice.uniform() - 1), stride / 2);
  }

  private static Scenario gossips(Space space, int count, Rect region) {
    return Scenario.of(gossip(1, me -> {}), space)
        .withSteps(3)
        .with(new Population(0, count, region));
  }

  /** A dense line across the world, along which each turn depends on many before it. */
  private static Scenario queue(int count, Consumer<Actor<Gossip>> spy) {
    return Scenario.of(gossip(0, spy), BOX).with(new Population(0, count, new Rect(5, 50, 75, 51)));
  }

  /** Runs a queue, and returns the greatest x of the turns that peer 0 ran. */
  private static double furthestTurnOfFirstPeer(int count, Cluster cluster) {
    DoubleAccumulator furthest = new DoubleAccumulator(Math::max, 0);
    Run run =
        cluster.run(
            queue(
                count,
                me ->
                    furthest.accumulate(
                        Thread.currentThread().getName().equals("peer-0") ? me.x() : 0)));
    assertThat(run.history()).isEqualTo(Interpreter.run(queue(count, me -> {})));
    return furthest.get();
  }

  @Test
  void aMarginWidensWhereAgentsAreDenserThanItsGuess() {
    Plan plan = Plan.of(gossip(0, me -> {}), BOX, Map.of());
    double guess =
        Estimates.sharing(new Reach(plan, plan.turns().get(0)), BOX.bounds(), 700, 2).margin();

    assertThat(furthestTurnOfFirstPeer(700, Examples.strips(BOX, 0, 20, 100)))
        .isGreaterThan(20 + guess);
  }

  @Test
  void aMarginMaySpanSeveralSlices() {
    Cluster thin = Examples.strips(BOX, 0, 20, 24, 28, 32, 100);

    assertThat(furthestTurnOfFirstPeer(500, thin.withTurnSizes(new TurnSizes(0, 0, 0, 1))))
        .isGreaterThan(32);
  }

  @Test
  void thePeersReportTheGhostsOfTheirMargins() {
    Run run = Examples.strips(BOX, 0, 40, 100).run(queue(70, me -> {}).withSteps(2));

    // The queue has one agent to a unit, and the margin is a few units deep.
    assertThat(run.reports().get(2).peers())
        .allSatisfy(peer -> assertThat(peer.ghosts()).isBetween(3L, 20L));
  }

  @Test
  void aRunGoesOnWithOtherPeersAndSizes() {
    Scenario scenario = gossips(TORUS, 500, new Rect(35, 35, 65, 65));
    Drawer drawer = new Drawer(1, Optional.empty());
    Run unbroken = Examples.quarters(TORUS).run(scenario, drawer);
    History expected = Interpreter.run(scenario);

    for (int peers : new int[] {1, 3, 6}) {
      Run rest =
          Cluster.of(TORUS, peers)
              .withThreads(2)
              .withTurnSizes(SMALL_TILES)
              .run(scenario, new Drawer(0, Optional.of(drawer.saved(1, false))));
      assertThat(rest.history().lines()).isEqualTo(expected.lines().subList(2, 4));
      assertThat(rest.agents()).isEqualTo(expected.agents());
      assertThat(rest.outcome().digest()).isEqualTo(unbroken.outcome().digest());
    }
  }

  /**
   * Too many for the interpreter, so the engine's own loop stands in, once its order is checked.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 3_000})
  void theSizesThatTheEngineChoosesGiveTheBitsOfOneLoop(int crowd) {
    Space space = new Space(new Rect(0, 0, 500, 400), true, false);
    Queue<Long> takers = new ConcurrentLinkedQueue<>();
    Scenario scenario =
        Scenario.of(gossip(1, me -> noteInFirstStep(me, takers)), space)
            .withSteps(2)
            .with(
                new Population(0, 70_000, space.bounds()),
                new Population(0, crowd, new Rect(240, 190, 260, 210)));
    Cluster alone = Cluster.of(space, 1);
    String digest = alone.withTurnSizes(ONE_TILE).run(scenario).outcome().digest();
    assertThat(isInOrder(takers, scenario)).as("one loop").isTrue();

    for (Cluster cluster :
        List.of(
            alone,
            alone.withThreads(3),
            Cluster.of(space, 2).withThreads(2),
            Cluster.of(space, 4))) {
      takers.clear();
      assertThat(cluster.run(scenario).outcome().digest()).as("on %s", cluster).isEqualTo(digest);
      assertThat(isInOrder(takers, scenario)).as("one loop on %s", cluster).isFalse();
    }
  }

  private static void noteInFirstStep(Actor<?> me, Queue<Long> takers) {
    if (me.step() == 1) {
      takers.add(me.id());
    }
  }

  private static boolean isInOrder(Queue<Long> takers, Scenario scenario) {
    long key = HashKeys.turns(HashKeys.stage(scenario.seed(), 1, 0));
    long[] order = takers.stream().mapToLong(id -> HashKeys.with(key, id)).toArray();
    return IntStream.range(1, order.length)
        .allMatch(k -> Long.compareUnsigned(order[k - 1], order[k]) < 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void turnsSeeAndMoveInDepth(boolean wraps) {
    Scenario scenario = gossips(TORUS.withDepth(3, wraps), 400, new Rect(42, 42, 58, 58));
    Run run = Examples.run(scenario, tiled(scenario.space()));

    // All have risen by 1.5, unless they went through the ceiling or were born on the way.
    assertThat(run.agents().stream().filter(row -> row.z() < 1.5 && row.id() < 400).count())
        .matches(low -> wraps ? low > 100 : low == 0);
  }

  @Test
  void aWallStopsTurnsAsItDoesOtherMoves() {
    Scenario open = gossips(BOX, 300, new Rect(47, 35, 50, 65));
    Scenario walled = open.withObstacles(Examples.shapes("LINESTRING (50.5 0, 50.5 100)"));

    assertThat(Examples.run(open, tiled(BOX)).agents()).anyMatch(row -> row.x() > 50.5);
    assertThat(Examples.run(walled, tiled(walled.space())).agents())
        .allMatch(row -> row.x() < 50.5)
        .anyMatch(row -> row.x() > 50);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 10})
  void hereIsTheFinerOfALayersCellAndAStartingCell(double layerCell) {
    Model counting =
        model -> {
          Species<Gossip> all =
              model.species("gossip", Gossip.class, at -> new Gossip(0)).onePerCell(5);
          model.integerLayer("ground", layerCell, at -> 0);
          model
              .turns("count")
              .within(5)
              .each(all, me -> me.become(new Gossip(me.here(all).size())));
        };
    Scenario scenario =
        Scenario.of(
            counting,
            TORUS,
            new AgentRow(0, 0, 0.5, 0.5, new Gossip(0)),
            new AgentRow(0, 1, 1.5, 0.5, new Gossip(0)),
            new AgentRow(0, 2, 4.5, 0.5, new Gossip(0)),
            new AgentRow(0, 3, 9.5, 0.5, new Gossip(0)));
    assertThat(Examples.states(Examples.run(scenario)).get(0))
        .isEqualTo(new Gossip(layerCell < 5 ? 1 : 2));
  }

  private static Cluster tiled(Space space) {
    return Examples.quarters(space).withThreads(2).withTurnSizes(SMALL_TILES);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aVectorThatWasReadKeepsItsItemsWhileItsAgentChanges(boolean isBounded) {
    Model learning =
        model -> {
          Species<Learner> all =
              model.species(
                  "learner",
                  Learner.class,
                  at ->
                      new Learner(
                          Ints.generate(5, k -> at.dice().below(9)),
                          Doubles.generate(20, k -> at.dice().uniform())));
          Turns turns = model.turns("learn");
          (isBounded ? turns.within(2) : turns)
              .each(all, me -> me.near(all, 2).any().ifPresent(other -> trade(me, other, all)));
        };
    Scenario scenario =
        Scenario.of(learning, TORUS)
            .withSteps(3)
            .with(new Population(0, 300, new Rect(30, 30, 70, 70)));

    assertThat(Examples.run(scenario, tiled(TORUS)).agents()).hasSizeGreaterThan(400);
  }

  /** Uses each vector after its words have been written over, and after births have moved them. */
  private static void trade(Actor<Learner> me, Actor<Learner> other, Species<Learner> all) {
    Learner mine = me.state();
    Learner theirs = other.state();
    int item = me.dice().below(5);
    me.become(new Learner(mine.culture.with(item, theirs.culture.get(item)), theirs.worth));
    other.become(new Learner(theirs.culture.with(item, mine.culture.get(item)), mine.worth));
    if (me.dice().chance(0.3)) {
      me.spawn(all, mine);
    }
    other.become(
        new Learner(other.state().culture, mine.worth.with(item, theirs.worth.get(item + 1))));
  }

  @Test
  void theBalancerMovesSlicesUnderTurns() {
    Space space = new Space(new Rect(0, 0, 400, 400), false, false);
    Scenario scenario = gossips(space, 4_000, new Rect(0, 0, 180, 180)).withSteps(6);
    Run still = Examples.quarters(space).run(scenario);
    Run balanced = new Mode(null, 2).on(Examples.quarters(space), scenario, 0).run(scenario);

    assertThat(Examples.shares(still).subList(1, 4)).containsOnly(0L);
    assertThat(Examples.shares(balanced)).allMatch(agents -> agents > 700);
    assertThat(balanced.agents()).isEqualTo(still.agents());
  }
}
