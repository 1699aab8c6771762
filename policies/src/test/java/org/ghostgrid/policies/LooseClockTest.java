package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Plan.Observation;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.draw.Draw;
import org.ghostgrid.draw.Seeds;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Drawer;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Time may be loose, but the books are not. */
class LooseClockTest {
  private static final long[] WINDOWS = {1, 2, 5, WindowClock.UNBOUNDED};
  private static final Space SPACE = new Space(new Rect(0, 0, 40, 30), true, true);
  private static final int TRADERS = Market.TRADERS;
  private static final int PREY = 40;

  /** In how many runs each thing that the invariants are about really happened. */
  private final Map<String, Integer> seen = new HashMap<>();

  @Test
  void theBooksBalanceOnEverySchedule() {
    Seeds seeds = Seeds.upTo(1000);
    seeds.forEach(this::runOnDrawnSchedule);
    if (seeds.areAll()) {
      assertThat(seen)
          .hasSize(11)
          .allSatisfy((what, runs) -> assertThat(runs).as(what).isGreaterThan(100));
    }
  }

  private void runOnDrawnSchedule(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int peers = random.nextInt(2, 6);
    Schedule schedule = Schedule.rough(seed);
    if (random.nextInt(4) == 0) {
      schedule = schedule.withSlowPeer(random.nextInt(peers), 100);
    }
    // Half in each distribution.
    Mode mode =
        Mode.ALL.get(random.nextBoolean() ? random.nextInt(2) : random.nextInt(2, Mode.ALL.size()));
    long window = WINDOWS[random.nextInt(WINDOWS.length)];
    Scenario scenario = market(random.nextBoolean() ? 2 : 15, seed, random.nextInt(4, 12));
    audit(
        scenario,
        mode.on(Cluster.of(SPACE, peers).withSchedule(schedule), scenario, window).run(scenario),
        window);
  }

  /**
   * The run drains for each checkpoint, is told to stop at some moment, and goes on with other
   * peers.
   */
  @Test
  void theBooksBalanceAcrossCheckpointsAndAStop() {
    Seeds seeds = Seeds.upTo(100);
    seeds.forEach(seed -> note("stop", stopAndResume(seed)));
    assertThat(seen.getOrDefault("stop", 0)).isGreaterThanOrEqualTo(seeds.count() / 4);
  }

  /** Here a gift overtakes a trader who returns to a peer that still has its old address. */
  @Test
  void aRequestDoesNotFollowTheAddressOfAnEarlierStay() {
    assertThat(stopAndResume(177)).isTrue();
  }

  private boolean stopAndResume(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long window = WINDOWS[random.nextInt(WINDOWS.length)];
    Scenario scenario = market(random.nextBoolean() ? 2 : 15, seed, random.nextInt(8, 16));
    Supplier<Cluster> clusters =
        () ->
            Mode.ALL
                .get(random.nextBoolean() ? random.nextInt(2) : random.nextInt(Mode.ALL.size()))
                .on(
                    Cluster.of(SPACE, random.nextInt(2, 6)).withSchedule(Schedule.rough(seed)),
                    scenario,
                    window);
    Drawer drawer =
        new Drawer(random.nextInt(6), Optional.empty())
            .stoppedBy(random.nextInt(2), random.nextInt(8));
    Run first = clusters.get().run(scenario, drawer);
    if (!first.outcome().stoppedEarly()) {
      audit(scenario, first, window);
      return false;
    }
    SavedState saved = drawer.saved(first.outcome().steps(), false);
    Run rest = clusters.get().run(scenario, new Drawer(random.nextInt(6), Optional.of(saved)));
    List<StepReport> reports = new ArrayList<>(first.reports());
    reports.addAll(rest.reports());
    audit(
        scenario,
        new Run(
            rest.outcome(),
            reports,
            rest.tables(),
            rest.agents(),
            rest.layers(),
            rest.links(),
            rest.traffic()),
        window);
    return true;
  }

  @Test
  void theBooksBalanceUnderTheStrongClockToo() {
    for (int seed = 0; seed < 3 * Mode.ALL.size(); seed++) {
      Scenario scenario = market(15, seed, 8);
      Cluster cluster = Cluster.of(SPACE, 2 + seed % 4).withSchedule(Schedule.rough(seed));
      audit(
          scenario, Mode.ALL.get(seed % Mode.ALL.size()).on(cluster, scenario, 0).run(scenario), 0);
    }
  }

  /** Long enough for forwarding addresses to expire while messages chase agents that never rest. */
  @Tag("cluster")
  @Test
  void theBooksBalanceInLongRuns() {
    for (long seed = 0; seed < 8; seed++) {
      Scenario scenario = market(15, seed, 250);
      long window = WINDOWS[(int) (seed % WINDOWS.length)];
      Cluster cluster = Cluster.of(SPACE, 5).withSchedule(Schedule.rough(seed));
      audit(
          scenario,
          new Mode(null, seed / 4 * 7).on(cluster, scenario, window).run(scenario),
          window);
    }
  }

  @Test
  void drawnModelsRunToTheEndWithNoAgentDoubled() {
    Seeds.upTo(100).forEach(LooseClockTest::runDrawnModel);
  }

  private static void runDrawnModel(long seed) {
    Draw draw = Draw.of(seed);
    long window = WINDOWS[(int) (seed % 3) + 1];
    Mode mode = Mode.ALL.get((int) (seed % Mode.ALL.size())).fittedTo(draw.scenario(), window);
    Run run = mode.on(draw.clusters().get(1), draw.scenario(), window).run(draw.scenario());
    assertThat(run.agents())
        .as("draw %d", seed)
        .extracting(AgentRow::id)
        .doesNotHaveDuplicates()
        .hasSize((int) last(run).agents());
  }

  @Test
  void withNoClockAFastPeerFinishesWhileLittleIsInFlight() {
    Scenario scenario = market(2, 1, 600);
    Schedule schedule = new Schedule(1, 10_000, 10_000, 0, 0, Map.of(1, 100), 0);
    Run run =
        new Mode(null, 0)
            .on(Cluster.of(SPACE, 3).withSchedule(schedule), scenario, WindowClock.UNBOUNDED)
            .run(scenario);

    audit(scenario, run, WindowClock.UNBOUNDED);
    assertThat(run.outcome().counters().get(Counter.MAX_STEP_SPREAD)).isGreaterThan(550);
    // Eight bundles, and an acknowledgement for each of the other side's eight.
    assertThat(run.traffic().peakOnOneLink()).isLessThanOrEqualTo(17);
  }

  @Test
  void aWindowIsUsedToTheFull() {
    Scenario scenario = market(2, 1, 40);
    Schedule schedule = new Schedule(1, 10_000, 10_000, 0, 0, Map.of(0, 100), 0);
    Run run =
        new Mode(null, 0)
            .on(Cluster.of(SPACE, 2).withSchedule(schedule), scenario, 7)
            .run(scenario);

    assertThat(run.outcome().counters().get(Counter.MAX_STEP_SPREAD)).isEqualTo(8);
  }

  @Test
  void aCutLinkStopsEveryPeer() {
    Scenario scenario = market(2, 1, 40);
    Cluster cluster = Cluster.of(SPACE, 4).withSchedule(Schedule.rough(3).withCutAt(200));

    assertThat(new Mode(null, 0).on(cluster, scenario, WindowClock.UNBOUNDED).failures(scenario))
        .hasSize(4);
  }

  private static Scenario market(double stride, long seed, long steps) {
    return Scenario.of(new Market(stride, seed % 3 == 0, new PostBook()), SPACE)
        .withSeed(seed)
        .withSteps(steps)
        .with(new Population(0, TRADERS, SPACE.bounds()), new Population(1, PREY, SPACE.bounds()));
  }

  private void audit(Scenario scenario, Run run, long window) {
    List<Market.Trader> traders =
        run.agents().stream()
            .filter(row -> row.species() == 0)
            .map(row -> (Market.Trader) row.state())
            .toList();
    List<Long> meals = traders.stream().flatMap(trader -> trader.meals().stream()).toList();
    Map<String, Long> total = totals(scenario, run);
    long preyLeft = run.agents().stream().filter(row -> row.species() == 1).count();
    long buried = run.layers().get("ground").stream().mapToLong(Double::longValue).sum();

    assertThat(run.agents())
        .extracting(AgentRow::id)
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(meals.isEmpty() ? List.of(-1L) : meals);
    assertThat(traders)
        .hasSize(TRADERS)
        .allSatisfy(trader -> assertThat(trader.open()).as("unanswered asks").isZero());
    assertThat(traders.stream().mapToInt(Market.Trader::coins).sum() + buried)
        .as("coins")
        .isEqualTo(TRADERS * Market.COINS);
    assertThat(meals).as("meals").doesNotHaveDuplicates().hasSize(total.get("eaten").intValue());
    assertThat(total.get("challengers")).as("halves of duels").isEqualTo(total.get("challenged"));
    assertThat(preyLeft)
        .as("prey")
        .isEqualTo(PREY + total.get("born") - total.get("eaten") - 2 * total.get("challenged"));
    auditReports(scenario, run, window, preyLeft);
    ((Market) scenario.model()).book().audit(run);

    Counters counters = run.outcome().counters();
    List.of("swaps", "eaten", "challenged", "followed")
        .forEach(what -> note(what, total.get(what) > 0));
    note("deposits", buried > 0);
    note("heirs", last(run).counts().get(2) > 0);
    note("dropped messages", counters.get(Counter.DROPPED_MESSAGES) > 0);
    note("migrations", counters.get(Counter.MIGRATIONS) > 0);
    note("external interactions", counters.get(Counter.EXTERNAL_INTERACTIONS) > 0);
    note("invalid-step interactions", counters.get(Counter.INVALID_STEP_INTERACTIONS) > 0);
    note("a full window", counters.get(Counter.MAX_STEP_SPREAD) - 1 == window);
  }

  private static void auditReports(Scenario scenario, Run run, long window, long preyLeft) {
    assertThat(run.reports())
        .extracting(StepReport::step)
        .containsExactlyElementsOf(LongStream.rangeClosed(0, scenario.steps()).boxed().toList());
    assertThat(run.reports())
        .allSatisfy(
            report -> assertThat(report.counts().get(0)).as("traders in a row").isEqualTo(TRADERS));
    assertThat(last(run).counts().get(1)).as("prey in the last row").isEqualTo(preyLeft);
    assertThat(last(run).observations().get(0))
        .as("coins in the last row")
        .isEqualTo(TRADERS * Market.COINS);
    assertThat(last(run).peers()).extracting(PeerStats::ownStep).containsOnly(scenario.steps());
    assertThat(run.outcome().counters().get(Counter.MAX_STEP_SPREAD) - 1)
        .as("spread")
        .isLessThanOrEqualTo(window);
  }

  private static Map<String, Long> totals(Scenario scenario, Run run) {
    List<Observation> columns = Plan.of(scenario.model(), SPACE, Map.of()).observations();
    Map<String, Long> totals = new HashMap<>();
    for (StepReport report : run.reports()) {
      for (int column = 0; column < columns.size(); column++) {
        totals.merge(
            columns.get(column).name(), report.observations().get(column).longValue(), Long::sum);
      }
    }
    return totals;
  }

  private static StepReport last(Run run) {
    return run.reports().get(run.reports().size() - 1);
  }

  private void note(String what, boolean happened) {
    seen.merge(what, happened ? 1 : 0, Integer::sum);
  }
}
