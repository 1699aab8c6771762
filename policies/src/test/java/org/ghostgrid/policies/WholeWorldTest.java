package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.Global;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Values;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;

/** Measures, choices, events and the timing of stages. */
class WholeWorldTest {
  record Holder(double amount, int times) {}

  record Mark(double amount) {}

  private static Species<Holder> holders(Blueprint model) {
    return model.species("holder", Holder.class, at -> new Holder(at.dice().gaussian(), 0));
  }

  private static void count(Agent<Holder> me) {
    me.become(new Holder(me.state().amount, me.state().times + 1));
  }

  private static Scenario of(Model model, double... amounts) {
    return Scenario.of(
        model,
        Examples.BOX,
        IntStream.range(0, amounts.length)
            .mapToObj(k -> new AgentRow(0, k, 19 * k, 99 - 19 * k, new Holder(amounts[k], 0)))
            .toArray(AgentRow[]::new));
  }

  private static List<List<Double>> observed(Run run) {
    return run.reports().stream().map(StepReport::observations).toList();
  }

  @Test
  void measuresAreTheTextbooks() {
    Model model =
        blueprint -> {
          Values amounts = blueprint.values(holders(blueprint), Holder::amount);
          List<Measure> all =
              List.of(
                  amounts.count(),
                  amounts.mean(),
                  amounts.min(),
                  amounts.max(),
                  amounts.quantile(0.5),
                  amounts.quantile(0.25),
                  amounts.gini());
          all.forEach(measure -> blueprint.observe("m" + all.indexOf(measure), measure));
          amounts.histogram("bins", 1, 9, 2);
        };
    Run run = Examples.run(of(model, 5, Double.NaN, 0, 9, 2).withSteps(0));
    // The differences between all pairs add up to 30.
    assertThat(observed(run))
        .containsExactly(List.of(4.0, 4.0, 0.0, 9.0, 3.5, 1.5, 30 / (4.0 * 16)));
    assertThat(run.tables().get(0L)).containsExactly("bins [1, 1, 1, 1]");
    assertThat(observed(Examples.run(of(model).withSteps(0))).get(0))
        .containsOnly(0.0, Double.NaN)
        .containsOnlyOnce(0.0);
  }

  @Test
  void theCensusGoesUpATreeAndPeerZeroSendsNoMoreAsPeersAreAdded() {
    Model model =
        blueprint -> {
          Species<Holder> all = holders(blueprint);
          Tally turns = blueprint.tally();
          blueprint
              .stage("count")
              .takeCensus()
              .choose(all, one -> true, 300, Holder::amount)
              .each(all, me -> me.add(turns, me.x()));
          Values amounts = blueprint.values(all, Holder::amount);
          amounts.histogram("bins", -1, 1, 4);
          blueprint.observe("mean", amounts.mean());
          blueprint.observe("max", amounts.max());
          blueprint.observe("sum", blueprint.sum(all, Holder::amount));
          blueprint.observe("turns", turns);
        };
    Scenario scenario = of(model).with(new Population(0, 500, Examples.BOX.bounds())).withSteps(2);
    History alone = Cluster.of(Examples.BOX, 1).run(scenario).history();
    Set<Long> packets = new HashSet<>();
    for (int peers : List.of(9, 20, 80)) {
      Run run = Cluster.of(Examples.BOX, peers).withSchedule(Schedule.rough(peers)).run(scenario);
      assertThat(run.history()).isEqualTo(alone);
      assertThat(run.reports().get(2).peers())
          .extracting(PeerStats::peer)
          .isEqualTo(IntStream.range(0, peers).boxed().toList());
      packets.add(run.reports().get(2).peers().get(0).get(Counter.MESSAGES_SENT));
    }
    assertThat(packets).hasSize(1);
  }

  @Test
  void aGroupPastTheLastIsRefused() {
    Model model =
        blueprint ->
            blueprint.values(
                holders(blueprint), Holder::amount, 2, (one, x, y) -> (int) one.amount);
    assertThat(Cluster.of(Examples.BOX, 2).failures(of(model, -1, 1, 2)).get(0))
        .hasMessageContaining("in group 2 of values() that has only groups 0 to 1");
  }

  @Test
  void stagesRunWhenTheyAreDueAndReadWhatWasJustDone() {
    Model model =
        blueprint -> {
          Species<Holder> all = holders(blueprint);
          Measure times = blueprint.sum(all, Holder::times);
          Tally seen = blueprint.tally();
          blueprint.stage("often").every(3).each(all, WholeWorldTest::count);
          blueprint
              .stage("look")
              .takeCensus()
              .when(census -> times.in(census) > 2)
              .each(all, me -> me.add(seen, times.in(me.census())));
          blueprint.setup("first").each(all, WholeWorldTest::count);
          Global<Mark> total =
              blueprint.global(
                  Mark.class,
                  new Mark(100),
                  (old, census) -> new Mark(old.amount + times.in(census)));
          blueprint.observe("times", times);
          blueprint.observe("seen", seen);
          blueprint.observe("total", census -> total.in(census).amount);
        };
    assertThat(observed(Examples.run(of(model, 1).withSteps(4))))
        .containsExactly(
            List.of(1.0, 0.0, 101.0),
            List.of(2.0, 0.0, 103.0),
            List.of(2.0, 0.0, 105.0),
            List.of(2.0, 0.0, 107.0),
            List.of(3.0, 3.0, 110.0));
  }

  /** Too many for the interpreter, and enough for several pages of events and ranges of a sort. */
  @Test
  void aLargeWorldChoosesMeasuresAndLogsExactly() {
    Model model =
        blueprint -> {
          Species<Holder> all = holders(blueprint);
          Events<Mark> marks = blueprint.events("marks", Mark.class);
          blueprint
              .stage("highest")
              .choose(all, one -> one.amount < 1, 296, Holder::amount)
              .each(all, WholeWorldTest::count);
          blueprint
              .stage("any")
              .choose(all, one -> true, 30_000, one -> 0)
              .each(all, me -> me.log(marks, new Mark(me.x())));
          blueprint.observe("median", blueprint.values(all, Holder::amount).quantile(0.5));
          blueprint.observe("gini", blueprint.values(all, one -> Math.abs(one.amount)).gini());
        };
    Scenario scenario = of(model).with(new Population(0, 60_001, Examples.BOX.bounds()));
    Run run = Cluster.of(Examples.BOX, 1).withThreads(2).run(scenario);
    assertThat(Cluster.of(Examples.BOX, 5).run(scenario).history()).isEqualTo(run.history());

    List<Holder> sorted =
        Examples.states(run).stream()
            .map(Holder.class::cast)
            .sorted(Comparator.comparingDouble(Holder::amount).reversed())
            .toList();
    assertThat(sorted.stream().filter(one -> one.times == 1))
        .isEqualTo(sorted.stream().filter(one -> one.amount < 1).limit(296).toList());
    assertThat(observed(run).get(1).get(0)).isEqualTo(sorted.get(30_000).amount);
    // That of a half-normal distribution.
    assertThat(observed(run).get(1).get(1)).isCloseTo(Math.sqrt(2) - 1, within(0.005));
    List<Long> logged =
        run.tables().get(1L).stream().map(row -> Long.valueOf(row.split(" ")[1])).toList();
    assertThat(logged).hasSize(30_000).isSorted().doesNotHaveDuplicates();
    assertThat(logged.get(15_000)).isCloseTo(30_000, within(800L));
  }
}
