package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.TORUS;
import static org.ghostgrid.policies.Examples.states;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Messages under the strong clock. */
class MessageTest {
  record Reader(List<String> read) {}

  record Text(String words) {}

  private record Desk(
      Agent<Reader> me, Species<Reader> readers, Message<Reader, Text> mail, int stage) {
    void send(long addressee, String words) {
      me.send(mail, addressee, new Text(words));
    }
  }

  private static final Reader NEW = new Reader(List.of());
  private static final AgentRow[] TRIO = {
    new AgentRow(0, 1, 10, 10, NEW),
    new AgentRow(0, 2, 90, 10, NEW),
    new AgentRow(0, 3, 90, 90, NEW)
  };

  @Test
  void oneSendersMessagesArriveInOrderInTheNextStepWhereverTheAddresseeGoes() {
    Run run =
        Examples.run(
            office(
                    desk -> {
                      desk.me().moveBy(50, 50 * desk.stage());
                      if (desk.me().id() == 1) {
                        desk.send(3, "a" + desk.stage());
                        desk.send(3, "b" + desk.stage());
                      }
                    },
                    TRIO)
                .withSteps(2));
    assertThat(read(run, 2)).containsExactly("2: a0", "2: b0", "2: a1", "2: b1");
    assertThat(run.history().undelivered()).isEqualTo(4);
    assertThat(run.history().dropped().messages()).isZero();
  }

  @Test
  void sendersTakeTurnsAtBeingFirst() {
    Run run =
        Examples.run(
            office(
                    desk -> {
                      if (desk.me().id() < 3 && desk.stage() == 0) {
                        desk.send(3, "" + desk.me().id());
                      }
                    },
                    TRIO)
                .withSteps(101));
    List<String> read = read(run, 2);
    assertThat(read).hasSize(200);
    assertThat(IntStream.range(0, 100).filter(step -> read.get(2 * step).endsWith(" 1")).count())
        .isBetween(35L, 65L);
  }

  @Test
  void aChildGetsWhatWasSentBeforeItWasBorn() {
    Run run =
        Examples.run(
            office(
                    desk -> {
                      if (desk.me().step() == 1 && desk.stage() == 1) {
                        desk.send(desk.me().spawn(desk.readers(), NEW, 50, 50), "welcome");
                      }
                    },
                    TRIO[0])
                .withSteps(2));
    assertThat(read(run, 1)).containsExactly("2: welcome");
  }

  @Test
  void whatAHandlerSendsArrivesThoughItIsFarLessThanWhatWasHandled() {
    Model model =
        blueprint -> {
          Species<Reader> readers = blueprint.species("reader", Reader.class, origin -> NEW);
          Message<Reader, Text> reply =
              blueprint.message(readers, Text.class).handle(MessageTest::receive);
          Message<Reader, Text> mail =
              blueprint
                  .message(readers, Text.class)
                  .handle(
                      (me, text) -> {
                        if (text.words().equals("0")) {
                          me.send(reply, 2, new Text("thanks"));
                        }
                      });
          blueprint
              .stage("write")
              .each(
                  readers,
                  me -> {
                    for (int k = 0; me.step() == 1 && me.id() == 1 && k < 1000; k++) {
                      me.send(mail, 3, new Text("" + k));
                    }
                  });
        };
    Run run = Cluster.of(TORUS, 1).run(Scenario.of(model, TORUS, TRIO).withSteps(3));
    assertThat(read(run, 1)).containsExactly("3: thanks");
  }

  @Test
  void mailForTheDeadIsCountedAndDropped() {
    Run run =
        Examples.run(
            office(
                    desk -> {
                      if (desk.me().id() == 2) {
                        desk.me().die();
                      }
                      if (desk.me().id() == 1 && desk.me().step() == 1 && desk.stage() == 0) {
                        desk.send(2, "hello");
                        desk.send(3, "die");
                        desk.send(3, "too late");
                      }
                    },
                    TRIO[0],
                    TRIO[1],
                    TRIO[2],
                    new AgentRow(1, 4, 10, 90, NEW))
                .withSteps(2));
    assertThat(run.agents()).extracting(AgentRow::id).containsExactly(1L, 4L);
    assertThat(states(run)).containsOnly(NEW);
    assertThat(run.reports())
        .extracting(
            report ->
                report.peers().stream().mapToLong(peer -> peer.get(Counter.DROPPED_MESSAGES)).sum())
        .containsExactly(0L, 0L, 2L);
  }

  @Test
  void aModelWithNoMessagesSendsNothingForItsAgentsSake() {
    Model silent =
        model ->
            model
                .stage("rest")
                .each(model.species("reader", Reader.class, origin -> NEW), me -> {});
    Scenario quiet = Scenario.of(silent, TORUS).withSteps(3);
    Scenario listening = office(desk -> {}).withSteps(3);
    // Reports vary by some bytes, with the times that they carry.
    assertThat(bytes(quiet, 4, 4000) - bytes(quiet, 4, 4)).isLessThan(500);
    assertThat(bytes(listening, 4, 4000) - bytes(listening, 4, 4)).isGreaterThan(20_000);
  }

  @Test
  void theBytesForOneMessageLevelOffAsPeersAreAdded() {
    Scenario idle = office(desk -> {}).withSteps(3);
    Scenario busy = office(desk -> desk.send(desk.me().dice().below(1000), "hello")).withSteps(3);
    long onFour = bytes(busy, 4, 1000) - bytes(idle, 4, 1000);
    long onSixteen = bytes(busy, 16, 1000) - bytes(idle, 16, 1000);
    // More hops leave their peer, which makes 1.56 times as many; a broadcast would make 5 times.
    assertThat((double) onSixteen / onFour).isBetween(1.2, 1.8);
  }

  private static long bytes(Scenario scenario, int peers, int agents) {
    return Cluster.of(TORUS, peers)
        .run(scenario.with(new Population(0, agents, TORUS.bounds())))
        .outcome()
        .counters()
        .get(Counter.BYTES_SENT);
  }

  private static List<String> read(Run run, int row) {
    return ((Reader) states(run).get(row)).read();
  }

  private static Scenario office(Consumer<Desk> rule, AgentRow... given) {
    Model model =
        blueprint -> {
          Species<Reader> readers = blueprint.species("reader", Reader.class, origin -> NEW);
          blueprint.species("stranger", Reader.class, origin -> NEW);
          Message<Reader, Text> mail =
              blueprint.message(readers, Text.class).handle(MessageTest::receive);
          blueprint
              .stage("morning")
              .each(readers, me -> rule.accept(new Desk(me, readers, mail, 0)));
          blueprint
              .stage("evening")
              .each(readers, me -> rule.accept(new Desk(me, readers, mail, 1)));
        };
    return Scenario.of(model, TORUS, given);
  }

  private static void receive(Agent<Reader> me, Text text) {
    me.become(
        new Reader(
            Stream.concat(me.state().read().stream(), Stream.of(me.step() + ": " + text.words()))
                .toList()));
    if (text.words().equals("die")) {
      me.die();
    }
  }
}
