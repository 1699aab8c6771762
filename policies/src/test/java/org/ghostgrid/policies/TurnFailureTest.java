package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ghostgrid.policies.Examples.TORUS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Turns;
import org.ghostgrid.oracle.Interpreter;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong in a turn stops the run with the same words on every layout. */
class TurnFailureTest {
  record Mite(double next) {}

  /** What a rule can use. */
  record Kit(Actor<Mite> me, Species<Mite> mites, Layer<IntCell> ground) {}

  private static final double NO_BOUND = Double.POSITIVE_INFINITY;

  private static Scenario mites(double reach, Consumer<Kit> rule) {
    Model model =
        blueprint -> {
          Species<Mite> mites = blueprint.species("mite", Mite.class, at -> new Mite(0));
          Layer<IntCell> ground = blueprint.integerLayer("ground", 2, at -> 0);
          Turns turns = blueprint.turns("act");
          (reach < NO_BOUND ? turns.within(reach) : turns)
              .each(mites, me -> rule.accept(new Kit(me, mites, ground)));
        };
    return Scenario.of(model, TORUS).withSteps(2).with(new Population(0, 400, TORUS.bounds()));
  }

  /** Asserts that all peers of all layouts fail alike, and returns how. */
  private static String failureOf(Scenario scenario) {
    Cluster alone = Cluster.of(TORUS, 1);
    String expected = alone.failures(scenario).get(0).getMessage();
    for (Cluster cluster :
        List.of(
            alone.withTurnSizes(new TurnSizes(300, 5, 1, 0)),
            alone.withThreads(3).withTurnSizes(new TurnSizes(300, 5, 3, 0)),
            Cluster.of(TORUS, 4).withThreads(2).withTurnSizes(new TurnSizes(300, 5, 2, 3)),
            Cluster.of(TORUS, 9).withSchedule(Schedule.rough(scenario.seed())),
            new Mode(Division.RANDOM, 0).on(Cluster.of(TORUS, 3), scenario, 0))) {
      assertThat(cluster.failures(scenario))
          .as("on %s", cluster)
          .allSatisfy(
              failure -> {
                assertThat(failure.blame()).isEqualTo(RunFailure.Blame.MODEL);
                assertThat(failure).hasMessageContaining(expected);
              });
    }
    return expected;
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, NO_BOUND})
  void theThrowIsThatOfTheFirstFailingTurn(double reach) {
    // Only those that an earlier turn has marked throw, and many of them would.
    Consumer<Kit> rule =
        kit -> {
          if (kit.me.state().next > 0) {
            throw new ArithmeticException("mite " + kit.me.id() + " has " + kit.me.state());
          }
          kit.me.near(kit.mites, 2).forEach(other -> other.become(new Mite(kit.me.id() + 1.0)));
        };
    for (long seed = 0; seed < 4; seed++) {
      Scenario scenario = mites(reach, rule).withSeed(seed);
      String failure = failureOf(scenario);

      assertThat(failure).contains("in step 1, stage act, for mite", "TurnFailureTest.java:");
      assertThatThrownBy(() -> Interpreter.run(scenario))
          .isInstanceOfSatisfying(
              ArithmeticException.class, first -> assertThat(failure).contains(first.toString()));
    }
  }

  private static Arguments needs(int reach, Consumer<Kit> rule) {
    return Arguments.of(reach, rule);
  }

  static Stream<Arguments> overreaches() {
    return Stream.of(
        needs(3, kit -> kit.me.near(kit.mites, 3)),
        needs(7, kit -> kit.me.square(kit.mites, 7)),
        needs(5, kit -> kit.me.moveBy(1, -5)),
        needs(4, kit -> kit.me.spawn(kit.mites, new Mite(0), -4, 0)),
        needs(6, kit -> kit.me.cross(kit.ground, 3)),
        needs(8, kit -> kit.me.cellAt(kit.ground, kit.me.x(), kit.me.y() + 8)),
        needs(
            3,
            kit -> {
              kit.me.moveBy(2, 0);
              kit.me.near(kit.mites, 1);
            }));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("overreaches")
  void goingPastTheReachTellsTheReachThatIsNeeded(int needed, Consumer<Kit> rule) {
    assertThat(failureOf(mites(2, rule)))
        .contains("which is within(2); it needs within(" + needed + ")", "TurnFailureTest.java:");
    assertThat(Cluster.of(TORUS, 4).run(mites(needed, rule)).outcome().steps()).isEqualTo(2);
  }

  @Test
  void aReachRulesOutStrangersAndMovingOthers() {
    assertThat(failureOf(mites(2, kit -> kit.me.anyOther(kit.mites))))
        .contains("anyOther() can reach anywhere", "no within()");
    assertThat(failureOf(mites(2, kit -> kit.me.find(kit.mites, 0))))
        .contains("find() can reach anywhere");
    assertThat(
            failureOf(
                mites(2, kit -> kit.me.near(kit.mites, 1).forEach(other -> other.moveBy(0.1, 0)))))
        .contains("within(");
  }

  private static <T> Arguments kept(String what, Function<Kit, T> take, BiConsumer<Kit, T> use) {
    ThreadLocal<T> last = new ThreadLocal<>();
    Consumer<Kit> rule =
        kit -> {
          Optional.ofNullable(last.get()).ifPresent(old -> use.accept(kit, old));
          last.set(take.apply(kit));
        };
    return Arguments.of(what, rule);
  }

  static Stream<Arguments> keepsakes() {
    Function<Kit, Actor<IntCell>> cell = kit -> kit.me.cell(kit.ground);
    Function<Kit, Group<Actor<Mite>>> mites = kit -> kit.me.near(kit.mites, 2);
    Function<Kit, Group<Actor<IntCell>>> cells = kit -> kit.me.square(kit.ground, 1);
    return Stream.of(
        kept("an Actor", Kit::me, (kit, old) -> old.state()),
        kept("an Actor", Kit::me, (kit, old) -> old.become(new Mite(1))),
        kept("an Actor", Kit::me, (kit, old) -> old.die()),
        kept("an Actor", Kit::me, (kit, old) -> old.dice()),
        kept("an Actor", Kit::me, (kit, old) -> old.moveTo(1, 1)),
        kept("an Actor", Kit::me, (kit, old) -> old.near(kit.mites, 1)),
        kept("an Actor", Kit::me, (kit, old) -> old.spawn(kit.mites, new Mite(1))),
        kept("an Actor", Kit::me, (kit, old) -> kit.me.moveTo(old)),
        kept("an Actor", cell, (kit, old) -> old.state()),
        kept("an Actor", cell, (kit, old) -> old.become(new IntCell(1))),
        kept("an Actor", cell, (kit, old) -> old.here(kit.mites)),
        kept("a Group", mites, (kit, old) -> old.any()),
        kept("a Group", mites.andThen(all -> all.with(Actor::isAlive)), (kit, old) -> old.size()),
        kept("a Group", cells, (kit, old) -> old.get(0)),
        kept("a Group", cells.andThen(Group::iterator), (kit, old) -> old.next()));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("keepsakes")
  void whatIsKeptPastItsTurnIsRefused(String what, Consumer<Kit> rule) {
    for (int peers : new int[] {1, 3}) {
      assertThat(Cluster.of(TORUS, peers).failures(mites(2, rule)).get(0))
          .hasMessageContainingAll("in step 1, stage act", what + " was kept from an earlier turn");
    }
  }

  private static Scenario timed(double first, DoubleUnaryOperator next) {
    Model model =
        blueprint -> {
          Species<Mite> mites = blueprint.species("mite", Mite.class, at -> new Mite(0));
          blueprint
              .turns("act")
              .at(mites, Mite::next)
              .each(mites, me -> me.become(new Mite(next.applyAsDouble(me.state().next))));
        };
    return Scenario.of(
            model,
            TORUS,
            new AgentRow(0, 6, 10, 10, new Mite(NO_BOUND)),
            new AgentRow(0, 7, 90, 90, new Mite(first)))
        .withSteps(3);
  }

  @Test
  void timeMustGoForward() {
    assertThat(failureOf(timed(1.5, now -> now)))
        .contains("in step 2, stage act, for mite 7", "at time 1.5 did not move its time on");
    assertThat(failureOf(timed(1.5, now -> now - 0.25)))
        .contains("mite 7 is due at time 1.25, but it is already 1.5");
    assertThat(failureOf(timed(0.5, now -> Double.NaN)))
        .contains("in step 1", "mite 7 is due at time NaN, which is no time");
    assertThat(failureOf(timed(Double.NaN, now -> now + 1))).contains("mite 7 is due at time NaN");
  }

  @Test
  void aStageByTimeIsCheckedAsItIsDeclared() {
    assertRefused("needs both at() and each()", (turns, mites) -> turns.at(mites, Mite::next));
    assertRefused(
        "already has an at() for mite",
        (turns, mites) -> turns.at(mites, Mite::next).at(mites, Mite::next));
    assertRefused(
        "has at(), which can reach anywhere",
        (turns, mites) -> turns.within(1).at(mites, Mite::next).each(mites, Actor::die));
    assertRefused(
        "no time passes in the setup act",
        (turns, mites) -> turns.asSetup().at(mites, Mite::next).each(mites, Actor::die));
  }

  private static void assertRefused(String why, BiConsumer<Turns, Species<Mite>> declare) {
    Model model =
        blueprint ->
            declare.accept(
                blueprint.turns("act"), blueprint.species("mite", Mite.class, at -> new Mite(0)));
    assertThatThrownBy(() -> Plan.of(model, TORUS, Map.of())).hasMessageContaining(why);
  }
}
