package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.quarters;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Interpreter;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Requests, between agents that stand around the corner where four peers meet. */
class RequestTest {
  record Purse(int coins) {}

  record Sum(int coins) {}

  /** Guests ask things of hosts. Both are purses. */
  private record Scene(
      Stage stage,
      Species<Purse> guests,
      Species<Purse> hosts,
      Sight<Purse> sight,
      Request<Purse, Purse, Sum> request) {
    void guestsAskNearest() {
      stage.each(guests, me -> askNearest(me));
    }

    void askNearest(Agent<Purse> me) {
      me.ask(request, me.near(sight).nearest().orElseThrow(), new Sum(me.state().coins()));
    }
  }

  private static final Model HUNT =
      model(
          scene -> {
            scene
                .request()
                .judge(Sum.class, RequestTest::beEaten, (wolf, meal) -> earn(wolf, meal.coins()));
            scene.guestsAskNearest();
          });

  private static final Scenario TWO_WOLVES =
      Scenario.of(HUNT, BOX, guest(0, 49, 49, 0), guest(1, 51, 51, 0), host(2, 50, 50, 7));

  @Test
  void twoWolvesNeverEatOneSheepAcrossACorner() {
    Run run = Examples.run(TWO_WOLVES);
    assertThat(coins(run)).containsExactlyInAnyOrder(0, 7);
    assertThat(run.reports().get(1).counts()).containsExactly(2L, 0L);
    assertThat(run.outcome().counters().get(Counter.EXTERNAL_INTERACTIONS)).isEqualTo(1);
  }

  @Test
  void theLocalWolfWinsNoMoreOftenThanTheRemoteOne() {
    long localWins =
        LongStream.range(0, 200)
            .filter(seed -> coins(quarters(BOX).run(TWO_WOLVES.withSeed(seed))).get(1) == 7)
            .count();
    // Three standard deviations either way.
    assertThat(localWins).isBetween(79L, 121L);
  }

  @Test
  void aDoorAdmitsTheThreeOfHighestPriority() {
    Model door =
        model(
            scene -> {
              scene
                  .request()
                  .judge(
                      Sum.class,
                      (host, bid) -> {
                        earn(host, 1);
                        return Optional.of(new Sum(host.state().coins()))
                            .filter(seat -> seat.coins() <= 3);
                      },
                      (guest, seat) -> guest.become(new Purse(seat.coins())))
                  .onRefusal((guest, bid) -> guest.become(new Purse(-bid.coins())))
                  .priority(Sum::coins);
              scene.guestsAskNearest();
            });
    Scenario scenario =
        Scenario.of(
            door,
            BOX,
            guest(0, 49, 49, 30),
            guest(1, 51, 49, 10),
            guest(2, 49, 51, 50),
            guest(3, 51, 51, 20),
            guest(4, 48, 48, 40),
            host(5, 50, 50, 0));
    assertThat(coins(Examples.run(scenario))).containsExactly(3, -10, 1, -20, 2, 5);
  }

  @Test
  void depositsAllArriveEvenFromTheDead() {
    Model bank =
        model(
            scene -> {
              scene.request().handle((host, sum) -> earn(host, sum.coins()));
              scene
                  .stage()
                  .each(
                      scene.guests(),
                      me -> {
                        scene.askNearest(me);
                        me.die();
                        scene.askNearest(me);
                      });
            });
    Scenario scenario =
        Scenario.of(
            bank,
            BOX,
            guest(0, 49, 49, 1),
            guest(1, 51, 49, 10),
            guest(2, 49, 51, 100),
            guest(3, 51, 51, 1000),
            host(4, 50, 50, 0));
    assertThat(coins(Examples.run(scenario))).containsExactly(2222);
  }

  @Test
  void anAskerThatDiedMeanwhileGetsNoAnswer() {
    Model revenge =
        model(
            scene -> {
              scene
                  .request()
                  .judge(
                      Sum.class,
                      RequestTest::pay,
                      (guest, sum) -> guest.spawn(scene.guests(), new Purse(sum.coins())));
              scene.guestsAskNearest();
              Sight<Purse> reach = scene.stage().sight(scene.guests(), 2);
              Request<Purse, Purse, Sum> stab =
                  scene
                      .stage()
                      .request(scene.hosts(), scene.guests(), Sum.class)
                      .handle((guest, sum) -> guest.die());
              scene
                  .stage()
                  .each(
                      scene.hosts(),
                      me -> me.near(reach).forEach(guest -> me.ask(stab, guest, new Sum(0))));
            });
    Scenario scenario =
        Scenario.of(revenge, BOX, guest(0, 49, 49, 1), guest(1, 47, 47, 10), host(2, 50, 50, 100));
    // The far guest and its child remain, and the host paid both.
    assertThat(coins(Examples.run(scenario))).containsExactly(10, 10, 89);
  }

  @Test
  void aRefusedWolfTriesTheNextSheepInTheSameStage() {
    Model persistent =
        model(
            scene -> {
              scene
                  .request()
                  .judge(
                      Sum.class,
                      RequestTest::beEaten,
                      (wolf, meal) -> wolf.become(new Purse(meal.coins())))
                  .onRefusal(
                      (wolf, sum) ->
                          wolf.ask(
                              scene.request(), wolf.near(scene.sight()).byDistance().get(1), sum))
                  .priority(Sum::coins);
              scene.guestsAskNearest();
            });
    Scenario scenario =
        Scenario.of(
            persistent,
            BOX,
            guest(0, 49, 49, 2),
            guest(1, 51, 51, 1),
            host(2, 50, 50, 70),
            host(3, 53, 47, 80));
    assertThat(coins(Examples.run(scenario))).containsExactly(70, 80);
  }

  @Test
  void aStageMayTakeAThousandRounds() {
    Scenario scenario = nagging(1000);
    assertThat(coins(Examples.strips(BOX, 0, 50, 100).run(scenario))).containsExactly(1000, 0);
    assertThat(Interpreter.run(scenario).agents().get(0).state()).isEqualTo(new Purse(1000));
  }

  @Test
  void askingForOneMoreStopsEveryPeer() {
    assertThat(Examples.strips(BOX, 0, 50, 100).failures(nagging(1001)))
        .allSatisfy(
            failure -> {
              assertThat(failure.blame()).isEqualTo(Blame.MODEL);
              assertThat(failure).hasMessageContainingAll("1000 rounds", "stage meet", "guest 0");
            });
  }

  private static Scenario nagging(int rounds) {
    Model model =
        model(
            scene -> {
              scene
                  .request()
                  .judge(Sum.class, (host, sum) -> Optional.empty(), (guest, sum) -> guest.die())
                  .onRefusal(
                      (guest, sum) -> {
                        earn(guest, 1);
                        if (guest.state().coins() < rounds) {
                          scene.askNearest(guest);
                        }
                      });
              scene.guestsAskNearest();
            });
    return Scenario.of(model, BOX, guest(0, 49, 49, 0), host(1, 50, 50, 0));
  }

  private static Model model(Consumer<Scene> rules) {
    return model -> {
      Species<Purse> guests = model.species("guest", Purse.class, origin -> new Purse(0));
      Species<Purse> hosts = model.species("host", Purse.class, origin -> new Purse(0));
      Stage stage = model.stage("meet");
      rules.accept(
          new Scene(
              stage,
              guests,
              hosts,
              stage.sight(hosts, 5),
              stage.request(guests, hosts, Sum.class)));
    };
  }

  private static Optional<Sum> beEaten(Agent<Purse> sheep, Sum unused) {
    sheep.die();
    return Optional.of(new Sum(sheep.state().coins()));
  }

  private static Optional<Sum> pay(Agent<Purse> host, Sum sum) {
    earn(host, -sum.coins());
    return Optional.of(sum);
  }

  private static void earn(Agent<Purse> me, int coins) {
    me.become(new Purse(me.state().coins() + coins));
  }

  private static AgentRow guest(long id, double x, double y, int coins) {
    return new AgentRow(0, id, x, y, new Purse(coins));
  }

  private static AgentRow host(long id, double x, double y, int coins) {
    return new AgentRow(1, id, x, y, new Purse(coins));
  }

  private static List<Integer> coins(Run run) {
    return run.agents().stream().map(row -> ((Purse) row.state()).coins()).toList();
  }
}
