package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.CellPlacing;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asking by id, by place and from pools. */
class ReachTest {
  private static final Space SMALL = new Space(new Rect(0, 0, 20, 20), false, false);

  record Caller(int answers, int refusals) {}

  record Call() {}

  private static Species<Caller> callers(Blueprint model) {
    return model.species("caller", Caller.class, at -> new Caller(0, 0));
  }

  private static void answered(Agent<Caller> me, Call call) {
    me.become(new Caller(me.state().answers + 1, me.state().refusals));
  }

  private static void refused(Agent<Caller> me, Call call) {
    me.become(new Caller(me.state().answers, me.state().refusals + 1));
  }

  @Test
  void anIdIsFoundAnywhereAndOneOfTheDeadIsRefused() {
    Model model =
        blueprint -> {
          Species<Caller> all = callers(blueprint);
          blueprint
              .stage("leave")
              .each(
                  all,
                  me -> {
                    if (me.id() == 99) {
                      me.die();
                    }
                  });
          Stage stage = blueprint.stage("call");
          Request<Caller, Caller, Call> call =
              stage
                  .request(all, all, Call.class)
                  .judge(Call.class, (me, sent) -> Optional.of(sent), ReachTest::answered)
                  .onRefusal(ReachTest::refused);
          stage.each(all, me -> me.ask(call, me.id() == 1 ? 2 : 99, new Call()));
        };
    Run run =
        Examples.run(
            Scenario.of(
                model,
                Examples.BOX,
                new AgentRow(0, 1, 1, 1, new Caller(0, 0)),
                new AgentRow(0, 2, 99, 99, new Caller(0, 0)),
                new AgentRow(0, 99, 1, 99, new Caller(0, 0))));
    assertThat(Examples.states(run)).containsExactly(new Caller(1, 0), new Caller(0, 1));
    assertThat(run.history().dropped().requests()).isEqualTo(1);
  }

  @Test
  void aPlacePastAnEdgeIsTheCellThatAMoveWouldEndIn() {
    Model model =
        blueprint -> {
          Species<Caller> all = callers(blueprint);
          Layer<IntCell> marks = blueprint.integerLayer("marks", 50, at -> 0);
          Stage stage = blueprint.stage("mark");
          Request<Caller, IntCell, Call> mark =
              stage
                  .request(all, marks, Call.class)
                  .handle((cell, sent) -> cell.become(new IntCell(7)));
          stage.each(all, me -> me.askAt(mark, -10, 60, new Call()));
        };
    AgentRow caller = new AgentRow(0, 1, 1, 1, new Caller(0, 0));
    assertThat(Examples.run(Scenario.of(model, Examples.BOX, caller)).layers().get("marks"))
        .containsExactly(0.0, 0.0, 7.0, 0.0);
    assertThat(Examples.run(Scenario.of(model, Examples.TORUS, caller)).layers().get("marks"))
        .containsExactly(0.0, 0.0, 0.0, 7.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {150, 390})
  void thoseWhoAskAgainTakeFreeCellsWhileAnyIsLeft(int count) {
    Model model =
        blueprint -> {
          Species<Caller> all = callers(blueprint);
          Layer<IntCell> taken = blueprint.countLayer("taken", 1, all);
          Stage stage = blueprint.stage("move");
          Pool<IntCell> free = stage.pool(taken, cell -> cell.value() == 0);
          Request<Caller, IntCell, Call> move = stage.claim(all, taken, Call.class);
          move.onRefusal((me, again) -> me.askAny(move, free, again))
              .onEmptyPool(ReachTest::refused);
          stage.each(all, me -> me.askAny(move, free, new Call()));
        };
    Population plain = new Population(0, count, SMALL.bounds());
    Scenario scenario =
        Scenario.of(model, SMALL)
            .with(plain.with(new CellPlacing(CellGrid.of(SMALL, 1), plain, SMALL)));
    List<Double> before = Examples.run(scenario.withSteps(0)).layers().get("taken");
    Run run = Examples.run(scenario);
    assertThat(Examples.states(run))
        .filteredOn(new Caller(0, 1)::equals)
        .hasSize(Math.max(0, 2 * count - 400));
    List<Double> after = run.layers().get("taken");
    assertThat(after).containsOnly(0.0, 1.0);
    assertThat(IntStream.range(0, 400).filter(cell -> after.get(cell) > before.get(cell)))
        .hasSize(Math.min(count, 400 - count));
  }

  /** Too many for the interpreter, and enough for several parts and tasks of each pass. */
  @Test
  void everyMemberOfALargePoolIsAsLikely() {
    Model model =
        blueprint -> {
          Species<Caller> all =
              blueprint.species("caller", Caller.class, at -> new Caller(0, at.x() < 30 ? 1 : 0));
          Stage stage = blueprint.stage("call");
          Pool<Caller> west = stage.pool(all, one -> one.refusals == 1);
          Request<Caller, Caller, Call> call =
              stage.request(all, all, Call.class).handle(ReachTest::answered);
          stage.each(all, me -> me.askAny(call, west, new Call()));
        };
    Scenario scenario =
        Scenario.of(model, Examples.BOX)
            .withSteps(3)
            .with(new Population(0, 40_000, Examples.BOX.bounds()));
    Run run = Cluster.of(Examples.BOX, 1).withThreads(2).run(scenario);
    assertThat(Cluster.of(Examples.BOX, 7).run(scenario).outcome().digest())
        .isEqualTo(run.outcome().digest());
    int[] calls =
        run.agents().stream()
            .filter(row -> row.x() < 30)
            .mapToInt(row -> ((Caller) row.state()).answers)
            .toArray();
    assertThat(IntStream.of(calls).sum()).isEqualTo(120_000);
    double mean = 120_000.0 / calls.length;
    double chiSquared =
        IntStream.of(calls).mapToDouble(count -> (count - mean) * (count - mean) / mean).sum();
    assertThat(Math.abs(chiSquared - calls.length)).isLessThan(4 * Math.sqrt(2.0 * calls.length));
  }

  /** Dense agents share blocks of cells, and sparse ones each gather their own. */
  @ParameterizedTest
  @CsvSource({"900, true", "900, false", "40, true", "40, false"})
  void squaresAndCrossesShowTheSameAtAnyDensity(int count, boolean wraps) {
    Model model =
        blueprint -> {
          Species<Caller> all = callers(blueprint);
          Layer<IntCell> crowd = blueprint.countLayer("crowd", 1, all, one -> one.answers >> 8);
          Stage stage = blueprint.stage("look");
          List<Sight<IntCell>> sights =
              List.of(stage.square(crowd, 1), stage.square(crowd, 3), stage.cross(crowd, 5));
          stage.each(
              all,
              me -> {
                int hash = 1;
                for (Sight<IntCell> sight : sights) {
                  for (Neighbour<IntCell> cell : me.near(sight)) {
                    hash =
                        Objects.hash(hash, cell.id(), cell.state().value(), cell.dx(), cell.dy());
                  }
                }
                me.become(new Caller(hash, 0));
                me.moveBy(me.dice().gaussian(), me.dice().gaussian());
              });
        };
    Space space = new Space(new Rect(0, 0, 35, 19), wraps, wraps);
    Examples.run(
        Scenario.of(model, space).withSteps(2).with(new Population(0, count, space.bounds())),
        Cluster.of(space, 2).withThreads(2));
  }
}
