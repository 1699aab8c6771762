package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.TORUS;
import static org.ghostgrid.policies.Examples.quarters;
import static org.ghostgrid.policies.Examples.states;
import static org.ghostgrid.policies.Examples.strips;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.draw.Draw;
import org.ghostgrid.draw.Seeds;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What each write mode makes of the same few agents, on two peers that meet at x = 50. */
class WriteModeTest {
  record Beast(int count) {}

  record Amount(int value) {}

  record Diary(List<Integer> pages) {}

  private static final Beast NONE = new Beast(0);
  private static final Cluster HALVES = strips(BOX, 0, 50, 100);

  @ParameterizedTest
  @CsvSource({
    "AGREED, 1, 0, 0, 0",
    "BLOCKING, 1, 0, 0, 0",
    "ASYNC, 2, 0, 1, 0",
    "GHOST, 2, 0, 0, 1"
  })
  void twoWolvesOnEitherSideOfTheBorderBiteOneSheep(
      WriteMode mode, int meals, int sheep, long incoherent, long lost) {
    assertHunt(
        mode.on(HALVES).run(hunt(beast(0, 1, 48), beast(0, 2, 53), beast(1, 3, 51))),
        meals,
        sheep,
        incoherent,
        lost);
  }

  /** They share one ghost, so the second is refused, and the sheep can be eaten again next step. */
  @ParameterizedTest
  @CsvSource({"AGREED, 1, 0, 0, 0", "BLOCKING, 1, 0, 0, 0", "GHOST, 3, 1, 0, 6"})
  void twoWolvesBiteASheepAcrossTheBorderForThreeSteps(
      WriteMode mode, int meals, int sheep, long incoherent, long lost) {
    assertHunt(
        mode.on(HALVES).run(hunt(beast(0, 1, 48), beast(0, 2, 49), beast(1, 3, 51)).withSteps(3)),
        meals,
        sheep,
        incoherent,
        lost);
  }

  @Test
  void underAsyncTheOwnerAgreesWithAGhostThatHeardTheSameRequests() {
    for (long seed = 0; seed < 6; seed++) {
      Scenario scenario =
          hunt(beast(0, 1, 48), beast(0, 2, 49), beast(1, 3, 51)).withSeed(seed).withSteps(3);
      assertHunt(WriteMode.ASYNC.on(HALVES).run(scenario), 1, 0, 0, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"AGREED, 20, 0", "BLOCKING, 20, 0", "ASYNC, 20, 0", "GHOST, 10, 10"})
  void depositsInAnAgentAndInACellLeakOnlyUnderGhost(WriteMode mode, int arrived, long lostOfEach) {
    Model model =
        blueprint -> {
          Species<Beast> savers = blueprint.species("saver", Beast.class, origin -> NONE);
          Species<Beast> banks = blueprint.species("bank", Beast.class, origin -> NONE);
          Layer<IntCell> vault = blueprint.integerLayer("vault", 100, cell -> 0);
          Stage stage = blueprint.stage("save");
          Sight<Beast> bank = stage.sight(banks, 5);
          Sight<IntCell> ground = stage.sight(vault, 0);
          Request<Beast, Beast, Amount> pay =
              stage
                  .request(savers, banks, Amount.class)
                  .handle((me, amount) -> count(me, amount.value()));
          Request<Beast, IntCell, Amount> bury =
              stage
                  .request(savers, vault, Amount.class)
                  .handle(
                      (me, amount) -> me.become(new IntCell(me.state().value() + amount.value())));
          stage.each(
              savers,
              me -> {
                me.ask(pay, me.near(bank).get(0), new Amount(1));
                me.ask(bury, me.near(ground).get(0), new Amount(1));
              });
        };
    Run run =
        mode.on(HALVES)
            .run(
                Scenario.of(model, BOX, beast(0, 1, 48), beast(0, 2, 53), beast(1, 3, 51))
                    .withSteps(10));
    assertThat(states(run).get(2)).isEqualTo(new Beast(arrived));
    assertThat(run.layers().get("vault")).containsExactly((double) arrived);
    assertThat(run.outcome().counters().get(Counter.LOST_WRITES)).isEqualTo(2 * lostOfEach);
    assertThat(run.outcome().counters().get(Counter.INCOHERENT_ANSWERS)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"AGREED, 1, 0", "BLOCKING, 1, 0", "ASYNC, 2, 1", "GHOST, 2, 0"})
  void twoSheepGrazeOneCellAndWhatAGhostTalliesIsForgotten(
      WriteMode mode, int meals, long incoherent) {
    Model model =
        blueprint -> {
          Species<Beast> sheep = blueprint.species("sheep", Beast.class, origin -> NONE);
          Layer<IntCell> grass = blueprint.integerLayer("grass", 100, cell -> 1);
          Tally grazed = blueprint.tally();
          blueprint.observe("grazed", grazed);
          Stage stage = blueprint.stage("graze");
          Sight<IntCell> ground = stage.sight(grass, 0);
          Request<Beast, IntCell, Amount> graze =
              stage
                  .request(sheep, grass, Amount.class)
                  .judge(
                      Amount.class,
                      (me, amount) -> {
                        int blades = me.state().value();
                        me.add(grazed, blades);
                        me.become(new IntCell(0));
                        return Optional.of(new Amount(blades));
                      },
                      (me, amount) -> count(me, amount.value()));
          stage.each(sheep, me -> me.ask(graze, me.near(ground).get(0), new Amount(1)));
        };
    Run run = mode.on(HALVES).run(Scenario.of(model, BOX, beast(0, 1, 10), beast(0, 2, 90)));
    assertThat(total(run, 0)).isEqualTo(meals);
    assertThat(run.reports().get(1).observations()).containsExactly(1.0);
    assertThat(run.layers().get("grass")).containsExactly(0.0);
    assertThat(run.outcome().counters().get(Counter.INCOHERENT_ANSWERS)).isEqualTo(incoherent);
  }

  @Test
  void underBlockingTheAnswerComesBeforeTheNextTurnAndTheKilledTakeNone() {
    assertThat(duel(WriteMode.BLOCKING))
        .containsExactly("1 strikes", "2 falls", "1 hears", "3 strikes");
    assertThat(duel(WriteMode.AGREED)).startsWith("1 strikes", "2 strikes", "3 strikes");
  }

  @ParameterizedTest
  @EnumSource
  void messagesSentByOneAgentsHandlersKeepTheirOrder(WriteMode mode) {
    Model model =
        blueprint -> {
          Species<Beast> beasts = blueprint.species("beast", Beast.class, origin -> NONE);
          Species<Diary> diaries =
              blueprint.species("diary", Diary.class, origin -> new Diary(List.of()));
          Message<Diary, Amount> note =
              blueprint
                  .message(diaries, Amount.class)
                  .handle(
                      (me, page) ->
                          me.become(
                              new Diary(
                                  Stream.concat(
                                          me.state().pages().stream(), Stream.of(page.value()))
                                      .toList())));
          Consumer<Agent<Beast>> write =
              me -> {
                count(me, 1);
                me.send(note, 9, new Amount(me.state().count()));
              };
          Stage stage = blueprint.stage("poke");
          Sight<Beast> sight = stage.sight(beasts, 1);
          Request<Beast, Beast, Amount> poke =
              stage
                  .request(beasts, beasts, Amount.class)
                  .handle((me, amount) -> write.andThen(write).accept(me));
          stage.each(
              beasts,
              me -> {
                if (me.id() == 2) {
                  write.accept(me);
                } else {
                  me.ask(poke, me.near(sight).get(0), new Amount(0));
                }
              });
        };
    AgentRow diary = new AgentRow(1, 9, 90, 50, new Diary(List.of()));
    Run run =
        mode.on(HALVES)
            .run(
                Scenario.of(model, BOX, beast(0, 1, 10), beast(0, 2, 11), beast(0, 3, 12), diary)
                    .withSteps(2));
    assertThat(states(run).get(3)).isEqualTo(new Diary(List.of(1, 2, 3, 4, 5)));
  }

  @ParameterizedTest
  @EnumSource
  void aPairHasBothEffectsOrNeitherWhileRequestsFly(WriteMode mode) {
    for (long seed = 0; seed < 12; seed++) {
      Scenario scenario =
          Scenario.of(WriteModeTest::barter, TORUS)
              .withSeed(seed)
              .withSteps(5)
              .with(new Population(0, 80, TORUS.bounds()));
      long window = mode == WriteMode.BLOCKING ? 0 : seed % 3;
      Cluster cluster =
          Mode.ALL
              .get((int) (seed % 4))
              .on(quarters(TORUS).withSchedule(Schedule.rough(seed)), scenario, window);
      Run run = mode.on(cluster).run(scenario);
      assertThat(total(run, 0)).as("with seed %d", seed).isZero();
      assertThat(states(run))
          .hasSize(80)
          .filteredOn(state -> !state.equals(NONE))
          .hasSizeGreaterThan(10);
    }
  }

  @Test
  void blockingNeedsTheStrongClock() {
    Scenario scenario = hunt(beast(0, 1, 48));
    assertThat(WriteMode.BLOCKING.on(new Mode(null, 0).on(HALVES, scenario, 2)).failures(scenario))
        .allSatisfy(failure -> assertThat(failure).hasMessageContaining("need the strong clock"));
  }

  @ParameterizedTest
  @EnumSource(names = {"BLOCKING", "ASYNC", "GHOST"})
  void drawnModelsRunToTheEndWithNoAgentDoubled(WriteMode mode) {
    Seeds seeds = Seeds.upTo(60);
    LongAdder external = new LongAdder();
    seeds.forEach(seed -> external.add(Long.signum(externalInteractionsOfDraw(mode, seed))));
    assertThat(external.sum()).as("runs that crossed a border").isGreaterThan(seeds.count() / 4);
  }

  private static long externalInteractionsOfDraw(WriteMode mode, long seed) {
    long[] windows = {0, 1, WindowClock.UNBOUNDED};
    Draw draw = Draw.of(1000 * mode.ordinal() + seed);
    long window = mode == WriteMode.BLOCKING ? 0 : windows[(int) (seed % 3)];
    // Half in each distribution.
    Mode distribution =
        Mode.ALL
            .get((int) (seed % 4 < 2 ? seed % 2 : 2 + seed / 3 % 8))
            .fittedTo(draw.scenario(), window);
    Cluster cluster =
        mode.on(
            distribution.on(draw.clusters().get(seed % 5 == 0 ? 0 : 1), draw.scenario(), window));
    Run run = (seed % 7 == 0 ? cluster.withGhostDepth(0) : cluster).run(draw.scenario());
    assertThat(run.agents())
        .as("draw %d", draw.scenario().seed())
        .extracting(AgentRow::id)
        .doesNotHaveDuplicates()
        .hasSize((int) run.reports().get(run.reports().size() - 1).agents());
    return run.outcome().counters().get(Counter.EXTERNAL_INTERACTIONS);
  }

  private static void barter(Blueprint model) {
    Species<Beast> beasts = model.species("beast", Beast.class, origin -> NONE);
    Stage stage = model.stage("barter");
    Sight<Beast> sight = stage.sight(beasts, 20);
    Pair<Beast, Beast, Amount> trade =
        stage.pair(
            beasts,
            beasts,
            Amount.class,
            (me, partner, price) -> count(me, -price.value()),
            (me, partner, price) -> count(me, price.value()));
    Consumer<Agent<Beast>> offer =
        me ->
            me.near(sight)
                .nearest()
                .ifPresent(other -> me.propose(trade, other, new Amount(1 + me.dice().below(999))));
    Request<Beast, Beast, Amount> greet =
        stage
            .request(beasts, beasts, Amount.class)
            .judge(
                Amount.class,
                (me, amount) -> Optional.of(amount),
                (me, amount) -> offer.accept(me));
    stage.each(
        beasts,
        me -> {
          me.moveBy(10 * me.dice().gaussian(), 10 * me.dice().gaussian());
          if (me.dice().chance(0.5)) {
            offer.accept(me);
          }
          me.near(sight).nearest().ifPresent(other -> me.ask(greet, other, new Amount(0)));
        });
  }

  private static List<String> duel(WriteMode mode) {
    List<String> log = Collections.synchronizedList(new ArrayList<>());
    Model model =
        blueprint -> {
          Species<Beast> beasts = blueprint.species("beast", Beast.class, origin -> NONE);
          Stage stage = blueprint.stage("duel");
          Sight<Beast> sight = stage.sight(beasts, 1);
          Request<Beast, Beast, Amount> strike =
              stage
                  .request(beasts, beasts, Amount.class)
                  .judge(
                      Amount.class,
                      (me, amount) -> {
                        log.add(me.id() + " falls");
                        me.die();
                        return Optional.of(amount);
                      },
                      (me, amount) -> log.add(me.id() + " hears"));
          stage.each(
              beasts,
              me -> {
                log.add(me.id() + " strikes");
                me.near(sight).forEach(other -> me.ask(strike, other, new Amount(0)));
              });
        };
    mode.on(HALVES).run(Scenario.of(model, BOX, beast(0, 1, 10), beast(0, 2, 11), beast(0, 3, 20)));
    return log;
  }

  private static Scenario hunt(AgentRow... given) {
    Model model =
        blueprint -> {
          Species<Beast> wolves = blueprint.species("wolf", Beast.class, origin -> NONE);
          Species<Beast> sheep = blueprint.species("sheep", Beast.class, origin -> NONE);
          Stage stage = blueprint.stage("hunt");
          Sight<Beast> prey = stage.sight(sheep, 5);
          Request<Beast, Beast, Amount> bite =
              stage
                  .request(wolves, sheep, Amount.class)
                  .judge(
                      Amount.class,
                      (me, amount) -> {
                        me.die();
                        return Optional.of(amount);
                      },
                      (me, amount) -> count(me, amount.value()));
          stage.each(
              wolves, me -> me.near(prey).forEach(other -> me.ask(bite, other, new Amount(1))));
        };
    return Scenario.of(model, BOX, given);
  }

  private static void assertHunt(Run run, int meals, int sheep, long incoherent, long lost) {
    assertThat(total(run, 0)).as("meals").isEqualTo(meals);
    assertThat(run.agents()).as("sheep").filteredOn(row -> row.species() == 1).hasSize(sheep);
    assertThat(run.outcome().counters().get(Counter.INCOHERENT_ANSWERS))
        .as("incoherent")
        .isEqualTo(incoherent);
    assertThat(run.outcome().counters().get(Counter.LOST_WRITES)).as("lost").isEqualTo(lost);
  }

  private static AgentRow beast(int species, long id, double x) {
    return new AgentRow(species, id, x, 50, NONE);
  }

  private static void count(Agent<Beast> me, int more) {
    me.become(new Beast(me.state().count() + more));
  }

  private static int total(Run run, int species) {
    return run.agents().stream()
        .filter(row -> row.species() == species)
        .mapToInt(row -> ((Beast) row.state()).count())
        .sum();
  }
}
