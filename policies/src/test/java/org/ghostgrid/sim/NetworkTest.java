package org.ghostgrid.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;
import org.ghostgrid.draw.Draw;
import org.junit.jupiter.api.Test;

/** The simulated network keeps the transport's contract, and is fit to find faults with. */
class NetworkTest {
  private static final long SECOND_NS = 1_000_000_000;
  private static final int LETTERS = 20;

  @Test
  void keepsEachLinkInOrderAndInterleavesThemByTheSeed() {
    Set<List<Integer>> orders = new HashSet<>();
    for (long seed = 0; seed < 20; seed++) {
      Network.Ending<List<Integer>> ending =
          Network.run(4, Schedule.rough(seed), NetworkTest::gossip);
      assertThat(Network.run(4, Schedule.rough(seed), NetworkTest::gossip))
          .as("a replay of seed %d", seed)
          .isEqualTo(ending);
      orders.add(ending.results().get(0));
    }
    assertThat(orders).hasSize(20);
  }

  @Test
  void replaysAWholeRunOfTheEngine() {
    for (long seed = 0; seed < 5; seed++) {
      Draw draw = Draw.of(seed);
      Cluster cluster = draw.clusters().get(0);
      assertThat(cluster.run(draw.scenario()).traffic().fingerprint())
          .isEqualTo(cluster.run(draw.scenario()).traffic().fingerprint());
    }
  }

  @Test
  void holdsASenderAtTheWindow() {
    Traffic traffic =
        Network.run(
                2,
                Schedule.rough(1).withSlowPeer(1, 100),
                transport -> {
                  for (int i = 0; i < 300; i++) {
                    if (transport.self() == 0) {
                      transport.send(1, batch(i));
                    } else {
                      poll(transport);
                    }
                  }
                  return 0;
                })
            .traffic();
    assertThat(traffic.peakOnOneLink()).isEqualTo(Transport.WINDOW);
    assertThat(traffic.peakBytes()).isEqualTo(Transport.WINDOW);
    assertThat(traffic.untaken()).isZero();
  }

  @Test
  void aSlowPeerTakesLongerByItsFactor() {
    Function<Transport, Integer> work =
        transport -> {
          IntStream.range(0, 50).forEach(i -> transport.send(1 - transport.self(), batch(i)));
          return 0;
        };
    Schedule even = new Schedule(1, 1000, 0, 0, 0, Map.of(), 0);
    double evenNs = Network.run(2, even, work).traffic().virtualNs();
    assertThat(Network.run(2, even.withSlowPeer(1, 100), work).traffic().virtualNs() / evenNs)
        .isBetween(70.0, 100.0);
  }

  @Test
  void timesOutInVirtualTime() {
    Network.Ending<Boolean> ending =
        Network.run(2, Schedule.CALM, transport -> transport.receive(3000 * SECOND_NS) == null);
    assertThat(ending.results().values()).containsExactly(true, true);
    assertThat(ending.traffic().virtualNs() / SECOND_NS).isEqualTo(3000);
  }

  @Test
  void reportsPeersThatWaitOrPollForEachOther() {
    assertThatThrownBy(
            () ->
                Network.run(
                    3,
                    Schedule.rough(77),
                    transport -> await(transport, transport.self() * SECOND_NS)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("deadlock", "seed=77");
  }

  @Test
  void reportsPeersThatFillEachOthersWindows() {
    Function<Transport, Integer> flood =
        transport -> {
          IntStream.rangeClosed(0, Transport.WINDOW)
              .forEach(i -> transport.send(1 - transport.self(), batch(i)));
          return 0;
        };
    assertThatThrownBy(() -> Network.run(2, Schedule.rough(78), flood))
        .hasMessageContainingAll("deadlock", "peer 0 SENDING to 1", "seed=78");
  }

  @Test
  void passesAnAbortOn() {
    RunFailure cause = new RunFailure(Blame.MODEL, "enough");
    Network.Ending<Delivery> ending =
        Network.run(
            3,
            Schedule.rough(1),
            transport -> {
              if (transport.self() == 1) {
                transport.abort(cause);
              }
              return poll(transport);
            });
    assertThat(ending.failures().values()).containsExactly(cause, cause, cause);
  }

  /** Sends numbered batches to all, and returns whose came in what order. */
  private static List<Integer> gossip(Transport transport) {
    int peers = transport.peers();
    for (int i = 0; i < LETTERS * peers; i++) {
      if (i % peers != transport.self()) {
        transport.send(i % peers, batch(i / peers));
      }
    }
    List<Integer> senders = new ArrayList<>();
    while (senders.size() < LETTERS * (peers - 1)) {
      Delivery delivery = poll(transport);
      assertThat((int) delivery.batch().frames().get(0)[0])
          .isEqualTo(Collections.frequency(senders, delivery.from()));
      senders.add(delivery.from());
    }
    return senders;
  }

  private static Delivery poll(Transport transport) {
    return await(transport, 0);
  }

  /** The network bounds this loop, by failing the transport on a deadlock. */
  private static Delivery await(Transport transport, long timeoutNs) {
    Delivery delivery = null;
    while (delivery == null) {
      delivery = transport.receive(timeoutNs);
    }
    return delivery;
  }

  private static Batch batch(int number) {
    return new Batch(List.of(new byte[] {(byte) number}));
  }
}
