package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.StrongClock;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.policies.distribution.AgentDivision;
import org.ghostgrid.policies.distribution.AgentsDistribution;
import org.ghostgrid.policies.distribution.BalanceSchedule;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.writes.AgreedWrites;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets which agents and ghosts, and what balancing does about it. */
class DistributionTest {
  private static final Space SPACE = new Space(new Rect(0, 0, 400, 400), true, true);
  private static final Rect CORNER = new Rect(20, 20, 120, 120);
  private static final Cluster FOUR = Cluster.of(SPACE, 4);

  private record Seen(int count) {}

  /** Cats watch mice. Nobody watches cats or stones. All but stones drift. */
  private static final Model FARM =
      model -> {
        Species<Seen> cats = model.species("cat", Seen.class, origin -> new Seen(0));
        Species<Seen> mice = model.species("mouse", Seen.class, origin -> new Seen(0));
        model.species("stone", Seen.class, origin -> new Seen(0));
        Stage stage = model.stage("watch");
        Sight<Seen> watch = stage.sight(mice, 3).by(cats);
        stage.each(mice, me -> me.moveBy(me.dice().gaussian(), me.dice().gaussian()));
        stage.each(
            cats,
            me -> {
              me.become(new Seen(me.near(watch).size()));
              me.moveBy(me.dice().gaussian(), me.dice().gaussian());
            });
      };

  @Test
  void byTypeOnlyTheWatchersPeerGetsGhostsAndOnlyOfWhatItWatches() {
    Scenario scenario = farm(1, SPACE.bounds(), 9_000, 8_000, 7_000);
    Run run = new Mode(Division.TYPE, 0).on(Cluster.of(SPACE, 3), scenario, 0).run(scenario);

    assertThat(of(run, 1, PeerStats::agents)).containsExactly(9_000L, 8_000L, 7_000L);
    assertThat(of(run, 1, PeerStats::ghosts).get(0)).isBetween(5_000L, 8_000L);
    assertThat(of(run, 1, PeerStats::ghosts).subList(1, 3)).containsOnly(0L);
  }

  @Test
  void byTypeSparePeersGoToTheLargestSpecies() {
    Scenario scenario = farm(0, SPACE.bounds(), 100, 900, 0);
    Run run = new Mode(Division.TYPE, 0).on(FOUR, scenario, 0).run(scenario);

    assertThat(of(run, 0, PeerStats::agents)).containsExactlyInAnyOrder(100L, 300L, 300L, 300L);
  }

  @Test
  void everyDivisionOfACrowdIsEven() {
    Scenario scenario = farm(0, CORNER, 4_000, 4_000, 0);
    for (Division division : Division.values()) {
      Run run = new Mode(division, 0).on(FOUR, scenario, 0).run(scenario);
      assertThat(of(run, 0, PeerStats::agents))
          .as("%s", division)
          .allMatch(agents -> agents > 1_800 && agents < 2_200);
    }
  }

  @Test
  void byProximityGhostsFollowTheBordersAndBalancingKeepsThemSo() {
    Scenario scenario = farm(60, SPACE.bounds(), 8_000, 8_000, 0);
    long random = ghostsAtEnd(new Mode(Division.RANDOM, 0), scenario);
    long drifted = ghostsAtEnd(new Mode(Division.PROXIMITY, 0), scenario);
    long gathered = ghostsAtEnd(new Mode(Division.PROXIMITY, 5), scenario);

    // A strip 3 to 6 deep around four 200 × 200 squares holds 480 to 960 of the mice.
    assertThat(gathered).isLessThan(1_000).isLessThan(drifted * 2 / 3);
    assertThat(random).isGreaterThan(10 * gathered);
  }

  @Test
  void aPopulationStaysWithThePeerItWasDeclaredFor() {
    Scenario scenario = farm(5, SPACE.bounds(), 30, 500, 7);
    Run run = declared(scenario, Map.of(0, 3, 1, 1, 2, 1), BalanceSchedule.every(0)).run(scenario);

    assertThat(of(run, 5, PeerStats::agents)).containsExactly(0L, 507L, 0L, 30L);
    assertThat(run.outcome().counters().get(Counter.MIGRATIONS)).isZero();
  }

  @Test
  void balancingSpreadsACornerOverAllPeersUnderAnyClock() {
    Scenario scenario = farm(40, CORNER, 5_000, 5_000, 0);
    assertThat(of(FOUR.run(scenario.withSteps(1)), 1, PeerStats::agents))
        .containsExactly(10_000L, 0L, 0L, 0L);

    for (long window : new long[] {0, 3}) {
      Run run =
          new Mode(null, 5)
              .on(FOUR.withSchedule(Schedule.rough(window)), scenario, window)
              .run(scenario);
      assertThat(of(run, 40, PeerStats::agents))
          .as("window %d", window)
          .allMatch(agents -> agents <= 1.2 * 2_500);
    }
  }

  @Test
  void balancingMovesAgentsOffAnOverloadedPeer() {
    Scenario scenario = farm(4, SPACE.bounds(), 5_000, 5_000, 0);
    Run run =
        declared(scenario, Map.of(0, 2, 1, 2), new BalanceSchedule(2, 0, costing(() -> 1_000)))
            .run(scenario);

    assertThat(of(run, 1, PeerStats::agents)).containsExactly(0L, 0L, 10_000L, 0L);
    assertThat(of(run, 4, PeerStats::agents)).allMatch(agents -> agents <= 1.1 * 2_500);
  }

  @Test
  void balancingGoesByCostAndNotByNumbers() {
    // Peer 0's machine takes three times as long over a turn.
    BalanceSchedule uneven =
        new BalanceSchedule(
            2, 0, costing(() -> Thread.currentThread().getName().equals("peer-0") ? 3_000 : 1_000));
    Scenario scenario = farm(20, SPACE.bounds(), 5_000, 5_000, 0);
    Run run =
        FOUR.withPolicies(
                new Policies(
                    StrongClock::new,
                    context -> new EnvironmentDistribution(context, FOUR.tiling(), uneven),
                    AgreedWrites::new))
            .run(scenario);

    assertThat(of(run, 20, PeerStats::agents).get(0)).isBetween(800L, 1_300L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"handler", "continuation", "message", "measure", "count", "pool"})
  void balancingCountsWorkOutsideTheTurns(String where) {
    ThreadLocal<long[]> spentNs = ThreadLocal.withInitial(() -> new long[1]);
    BiFunction<String, Double, Integer> work =
        (place, x) -> {
          spentNs.get()[0] += place.equals(where) && x < 200 ? 10_000 : 0;
          return 0;
        };
    BalanceSchedule schedule =
        new BalanceSchedule(
            3,
            0,
            piece -> {
              long before = spentNs.get()[0];
              piece.run();
              return spentNs.get()[0] - before;
            });
    Cluster two =
        Cluster.of(
            new Tiling(SPACE, List.of(new Rect(0, 0, 200, 400), new Rect(200, 0, 400, 400))));
    Run run =
        two.withPolicies(
                new Policies(
                    StrongClock::new,
                    context -> new EnvironmentDistribution(context, two.tiling(), schedule),
                    AgreedWrites::new))
            .run(
                Scenario.of(workingEverywhere(work), SPACE)
                    .with(new Population(0, 8_000, new Rect(0, 0, 400, 200)))
                    .withSteps(4));
    assertThat(of(run, 4, PeerStats::agents).get(0)).isBetween(1_600L, 2_500L);
  }

  /** Each kind of model code calls {@code work} with its name and the x of its agent. */
  private static Model workingEverywhere(BiFunction<String, Double, Integer> work) {
    return blueprint -> {
      Species<Seen> mice =
          blueprint.species("mouse", Seen.class, origin -> new Seen((int) origin.x()));
      Message<Seen, Seen> note =
          blueprint.message(mice, Seen.class).handle((me, sent) -> work.apply("message", me.x()));
      Stage stage = blueprint.stage("ask");
      Sight<Seen> near = stage.sight(mice, 8);
      Request<Seen, Seen, Seen> ask =
          stage
              .request(mice, mice, Seen.class)
              .judge(
                  Seen.class,
                  (me, asked) -> Optional.of(new Seen(work.apply("handler", me.x()))),
                  (me, answer) -> work.apply("continuation", me.x()));
      Pool<Seen> all = stage.pool(mice, one -> work.apply("pool", (double) one.count) == 0);
      blueprint.countLayer("crowd", 20, mice, one -> work.apply("count", (double) one.count));
      stage.each(
          mice,
          me -> {
            me.near(near).nearest().ifPresent(other -> me.ask(ask, other, me.state()));
            me.askAny(ask, all, me.state());
            me.send(note, me.id(), me.state());
            // Once round the world, so that it is outside until the stage ends.
            me.moveBy(400, 0);
          });
      blueprint.observe(
          "most", blueprint.values(mice, one -> work.apply("measure", (double) one.count)).max());
    };
  }

  @Test
  void balancingLeavesAnEvenLoadAlone() {
    Scenario scenario = farm(10, SPACE.bounds(), 8_000, 8_000, 0);

    assertThat(
            new Mode(Division.RANDOM, 1)
                .on(FOUR, scenario, 0)
                .run(scenario)
                .outcome()
                .counters()
                .get(Counter.MIGRATIONS))
        .isZero();
    assertThat(
            new Mode(null, 1)
                .on(FOUR, scenario, 0)
                .run(scenario)
                .outcome()
                .counters()
                .get(Counter.MIGRATIONS))
        .isEqualTo(FOUR.run(scenario).outcome().counters().get(Counter.MIGRATIONS));
  }

  @Test
  void balancingLeavesAgentsThatCostLessToRunThanToMove() {
    Scenario scenario = farm(4, SPACE.bounds(), 5_000, 5_000, 0);
    BalanceSchedule nearlyFree = new BalanceSchedule(2, 0, costing(() -> -20));

    assertThat(
            declared(scenario, Map.of(0, 2, 1, 2), nearlyFree)
                .run(scenario)
                .outcome()
                .counters()
                .get(Counter.MIGRATIONS))
        .isZero();
  }

  private static ToLongFunction<Runnable> costing(LongSupplier costNs) {
    return turn -> {
      turn.run();
      return costNs.getAsLong();
    };
  }

  private static Cluster declared(
      Scenario scenario, Map<Integer, Integer> owners, BalanceSchedule schedule) {
    AgentDivision shares =
        new AgentDivision(
            Division.RANDOM,
            Plan.of(FARM, SPACE, Map.of()),
            1,
            new InitialState(GivenAgents.NONE, scenario.populations(), Map.of()),
            owners,
            4);
    return FOUR.withPolicies(
        new Policies(
            WindowClock.of(0),
            context -> new AgentsDistribution(context, shares, schedule),
            AgreedWrites::new));
  }

  private static long ghostsAtEnd(Mode mode, Scenario scenario) {
    return of(mode.on(FOUR, scenario, 0).run(scenario), 56, PeerStats::ghosts).stream()
        .mapToLong(Long::longValue)
        .sum();
  }

  private static Scenario farm(long steps, Rect region, int cats, int mice, int stones) {
    return Scenario.of(FARM, SPACE)
        .withSteps(steps)
        .with(
            new Population(0, cats, region),
            new Population(1, mice, region),
            new Population(2, stones, region));
  }

  private static List<Long> of(Run run, int step, ToLongFunction<PeerStats> figure) {
    return run.reports().get(step).peers().stream().map(figure::applyAsLong).toList();
  }
}
