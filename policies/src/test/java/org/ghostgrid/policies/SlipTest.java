package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Slips that would give a wrong result stop the run, or are reported, on any layout. */
class SlipTest {
  private static final long BORN = 1L << 50;

  record Coin(long value) {}

  enum Way {
    REQUEST,
    MESSAGE,
    LINK_TO,
    LINK_FROM
  }

  /** Ten people, with ids from 0, and five shops. */
  private static Scenario reaching(Way way, ToLongFunction<Agent<Coin>> whom) {
    Model model =
        blueprint -> {
          Species<Coin> people = blueprint.species("person", Coin.class, born -> new Coin(0));
          blueprint.species("shop", Coin.class, born -> new Coin(0));
          Network<Coin, Coin> friends = blueprint.network("friends", people, people);
          Message<Coin, Coin> post = blueprint.message(people, Coin.class).handle(Agent::become);
          Stage stage = blueprint.stage("live");
          Request<Coin, Coin, Coin> pay =
              stage.request(people, people, Coin.class).handle(Agent::become);
          stage.each(
              people,
              me -> {
                long id = whom.applyAsLong(me);
                switch (way) {
                  case REQUEST -> me.ask(pay, id, me.state());
                  case MESSAGE -> me.send(post, id, me.state());
                  case LINK_TO -> me.linkTo(friends, id, 1);
                  case LINK_FROM -> me.linkFrom(friends, id, 1);
                }
                if (me.id() == 9) {
                  me.die();
                }
              });
        };
    return scattered(model, 10, 5).withSteps(3);
  }

  private static Scenario scattered(Model model, int... counts) {
    return Scenario.of(model, Examples.BOX)
        .with(
            IntStream.range(0, counts.length)
                .mapToObj(kind -> new Population(kind, counts[kind], Examples.BOX.bounds()))
                .toArray(Population[]::new));
  }

  private static void assertStops(Scenario scenario, String... words) {
    for (int peers : new int[] {1, 4, 9}) {
      assertThatThrownBy(() -> Cluster.of(scenario.space(), peers).withThreads(2).run(scenario))
          .hasMessageContainingAll(words);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anIdThatNobodyEverHadStopsTheRun(Way way) {
    for (long id : new long[] {-1, 15, 1_000_000, BORN}) {
      assertStops(
          reaching(way, me -> id), "the id " + id + ", which no person ever had", "SlipTest.java:");
    }
    assertStops(reaching(way, me -> 10), "no person ever had; it is that of a shop");
  }

  @ParameterizedTest
  @CsvSource({"REQUEST, 28, 0, 0", "MESSAGE, 0, 19, 0", "LINK_TO, 0, 0, 27", "LINK_FROM, 0, 0, 27"})
  void whatGoesToTheDeadIsCounted(Way way, long requests, long messages, long links) {
    assertThat(Examples.run(reaching(way, me -> 9)).history().dropped())
        .isEqualTo(new History.Dropped(requests, messages, links));
  }

  @Test
  void aGapAmongTheIdsOfAFileIsNobodysUnlessAnEarlierRunWroteIt() {
    Model model = reaching(Way.MESSAGE, me -> 70).model();
    AgentRow low = new AgentRow(0, 69, 1, 1, new Coin(0));
    assertStops(
        Scenario.of(model, Examples.BOX, low, new AgentRow(0, 71, 90, 90, new Coin(0))),
        "the id 70");
    Run fedBack =
        Examples.run(
            Scenario.of(model, Examples.BOX, low, new AgentRow(0, BORN, 90, 90, new Coin(0)))
                .withSteps(2));
    assertThat(fedBack.history().dropped().messages()).isEqualTo(2);
  }

  @Test
  void aCellThatALayerLacksCannotBeAsked() {
    Model model =
        blueprint -> {
          Species<Coin> people = blueprint.species("person", Coin.class, born -> new Coin(0));
          Stage stage = blueprint.stage("dig");
          Request<Coin, IntCell, Coin> dig =
              stage
                  .request(people, blueprint.integerLayer("ore", 50, at -> 0), Coin.class)
                  .handle((cell, coin) -> {});
          stage.each(people, me -> me.ask(dig, ~4L, me.state()));
        };
    assertStops(scattered(model, 1), "the id -5, which no cell of ore ever had");
  }

  /** All stand in one cell, and are dealt to the peers. */
  private static Scenario weighing(int... weights) {
    Model model =
        blueprint -> {
          Species<Coin> people = blueprint.species("person", Coin.class, born -> new Coin(0));
          Layer<IntCell> scales =
              blueprint.countLayer("scales", 10, people, one -> (int) one.value);
          blueprint.observe("weight", blueprint.sum(scales, IntCell::value));
        };
    return Scenario.of(
        model,
        Examples.BOX,
        IntStream.range(0, weights.length)
            .mapToObj(k -> new AgentRow(0, k, 21 + k, 1, new Coin(weights[k])))
            .toArray(AgentRow[]::new));
  }

  @Test
  void aCountLayerStopsTheRunOnlyIfATotalDoesNotFit() {
    int big = 2_000_000_000;
    assertStops(
        weighing(big, big, big),
        "the count layer scales adds up to 6000000000 in the cell at (25.0, 5.0)");
    assertStops(weighing(-big, -big), "-4000000000");
    assertThat(Examples.run(weighing(big, big, -big)).reports().get(1).observations())
        .containsExactly((double) big);
  }

  private static Scenario looking(double x, int across) {
    Model model =
        blueprint -> {
          Species<Coin> people = blueprint.species("person", Coin.class, born -> new Coin(0));
          Stage stage = blueprint.stage("look");
          Sight<IntCell> near =
              stage.sight(blueprint.integerLayer("ground", 1, at -> (int) at.x()), 1.2);
          stage.each(
              people,
              me -> me.become(new Coin(me.cellAt(near, across, 0).orElseThrow().state().value())));
        };
    return Scenario.of(model, Examples.BOX, new AgentRow(0, 0, x, 0.5, new Coin(0)));
  }

  @Test
  void cellAtReachesAsFarAsARoundSightDoesFromWhereTheAgentStands() {
    assertThat(Examples.states(Examples.run(looking(49.5, 1)))).containsExactly(new Coin(50));
    assertStops(
        looking(49.1, 1), "the cell 1 across and 0 up is out of this sight on ground", "square()");
    assertStops(looking(49.5, Integer.MIN_VALUE), "out of this sight");
  }

  @Test
  void whatNeverHadAMemberIsRemarkedOn() {
    Model model =
        blueprint -> {
          Species<Coin> people =
              blueprint.species("person", Coin.class, born -> new Coin(born.rank()));
          Species<Coin> children = blueprint.species("child", Coin.class, born -> new Coin(0));
          blueprint.species("shop", Coin.class, born -> new Coin(0));
          Network<Coin, Coin> family = blueprint.network("family", people, children);
          blueprint.network("friends", people, people);
          Stage stage = blueprint.stage("live");
          Request<Coin, Coin, Coin> pay =
              stage.request(people, people, Coin.class).handle((me, coin) -> {});
          List<Pool<Coin>> pools =
              List.of(
                  stage.pool(people, one -> one.value == 3),
                  stage.pool(people, one -> one.value < 0));
          stage.each(
              people,
              me -> {
                pools.forEach(pool -> me.askAny(pay, pool, me.state()));
                if (me.id() == 7) {
                  me.linkTo(family, me.spawn(children, me.state()), 1);
                }
              });
          blueprint.stage("leave").each(children, Agent::die);
        };
    for (int peers : new int[] {1, 9}) {
      assertThat(Cluster.of(Examples.BOX, peers).run(scattered(model, 10)).outcome().remarks())
          .containsExactly(
              "the species shop never had an agent; to start with some, set population.shop",
              "the network friends never had a link; they come from a generator, wire(), linkTo()"
                  + " or network.friends.file",
              "pool 2 of stage live was asked, but no person ever passed its test");
    }
  }
}
