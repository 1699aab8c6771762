package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExchangeTest {
  @RegisterExtension final Cluster cluster = new Cluster();

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 50})
  void batchesArriveOnceAndInOrder(int peers) {
    int rounds = 1000 / peers;
    List<Future<int[]>> runs = new ArrayList<>();
    List<Transport> mesh = cluster.join(peers);
    for (Transport transport : mesh) {
      runs.add(cluster.run(() -> exchange(transport, rounds)));
    }
    for (int peer = 0; peer < peers; peer++) {
      int[] expected = new int[peers];
      Arrays.fill(expected, rounds);
      expected[peer] = 0;
      assertThat(Cluster.get(runs.get(peer))).isEqualTo(expected);
    }
    assertThat(mesh).allSatisfy(transport -> assertThat(transport.failure()).isEmpty());
  }

  private static int[] exchange(Transport transport, int rounds) {
    int[] counts = new int[transport.peers()];
    try (transport) {
      for (int round = 0; round < rounds; round++) {
        for (int peer = 0; peer < transport.peers(); peer++) {
          if (peer != transport.self()) {
            transport.send(peer, Cluster.batch(round));
          }
        }
        for (int other = 1; other < transport.peers(); other++) {
          Delivery delivery = Cluster.take(transport);
          assertThat(Cluster.number(delivery)).isEqualTo(counts[delivery.from()]++);
        }
      }
    }
    return counts;
  }

  @Test
  void aLonePeerJoinsAndReceivesNothing() {
    Transport alone = cluster.join(1).get(0);
    assertThat(alone.receive(0)).isNull();
    assertThat(alone.receive(1_000_000)).isNull();
    assertThatThrownBy(() -> alone.send(0, Cluster.batch(1)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void framesKeepTheirBytesAndBoundaries() {
    List<Transport> mesh = cluster.join(2);
    Random random = new Random(1);
    List<byte[]> frames = new ArrayList<>();
    for (int size : new int[] {0, 1, Batch.MAX_FRAME_BYTES, 0, 65_537, Batch.MAX_FRAME_BYTES, 0}) {
      byte[] frame = new byte[size];
      random.nextBytes(frame);
      frames.add(frame);
    }
    mesh.get(0).send(1, new Batch(frames));
    assertThat(Cluster.take(mesh.get(1)).batch().frames()).containsExactlyElementsOf(frames);
  }

  @Test
  void bothPeersMaySendLargeBatchesBeforeEitherReceives() {
    List<Transport> mesh = cluster.join(2);
    mesh.get(0).send(1, Cluster.bulk(48));
    mesh.get(1).send(0, Cluster.bulk(48));
    for (Transport transport : mesh) {
      assertThat(Cluster.take(transport).batch().sizeBytes()).isEqualTo(48L << 20);
    }
  }

  @Test
  void aFullWindowHoldsTheSenderUntilOneBatchIsTaken() {
    List<Transport> mesh = cluster.join(2);
    send(mesh.get(0), Transport.WINDOW);
    Future<Integer> extra = cluster.run(() -> send(mesh.get(0), 1));
    assertThatThrownBy(() -> extra.get(200, TimeUnit.MILLISECONDS))
        .isInstanceOf(TimeoutException.class);
    Cluster.take(mesh.get(1));
    assertThat(Cluster.get(extra)).isEqualTo(1);
  }

  @Test
  void creditHeldBackForAGroupDoesNotShrinkTheWindow() {
    List<Transport> mesh = cluster.join(2);
    for (int taken = 0; taken < 3; taken++) {
      Cluster.assertLinked(mesh.get(0), mesh.get(1));
    }
    Future<Integer> sent = cluster.run(() -> send(mesh.get(0), Transport.WINDOW));
    assertThat(Cluster.get(sent)).isEqualTo(Transport.WINDOW);
  }

  @Test
  void aPeerThatFinishesFirstDeliversItsLastBatchesAndIsNotLost() {
    List<Transport> mesh = cluster.join(3);
    mesh.get(1).send(0, Cluster.bulk(16));
    mesh.get(0).send(1, Cluster.bulk(32));
    mesh.get(0).send(1, Cluster.batch(7));
    mesh.get(0).close();

    assertThat(Cluster.take(mesh.get(1)).batch().sizeBytes()).isEqualTo(32L << 20);
    assertThat(Cluster.number(Cluster.take(mesh.get(1)))).isEqualTo(7);
    for (int dropped = 0; dropped < 2 * Transport.WINDOW; dropped++) {
      mesh.get(1).send(0, Cluster.batch(dropped));
    }
    Cluster.assertLinked(mesh.get(1), mesh.get(2));
    assertThat(mesh).allSatisfy(transport -> assertThat(transport.failure()).isEmpty());
  }

  @Test
  void aGoodbyeReleasesASenderThatWaitsForTheWindow() {
    List<Transport> mesh = cluster.join(2);
    send(mesh.get(0), Transport.WINDOW);
    Future<Integer> extra = cluster.run(() -> send(mesh.get(0), 1));
    mesh.get(1).close();
    assertThat(Cluster.get(extra)).isEqualTo(1);
  }

  @Test
  void closeFreesThePortAndMayBeRepeated() {
    Transport transport = cluster.join(2).get(0);
    transport.close();
    transport.close();
    assertThat(cluster.own(Listener.bind(cluster.addresses.get(0))).address())
        .isEqualTo(cluster.addresses.get(0));
    assertThatThrownBy(() -> transport.receive(0)).isInstanceOf(IllegalStateException.class);
  }

  private static int send(Transport transport, int batches) {
    for (int number = 0; number < batches; number++) {
      transport.send(1, Cluster.batch(number));
    }
    return batches;
  }
}
