package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.core.transport.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FailureTest {
  @RegisterExtension final Cluster cluster = new Cluster();

  @Test
  void everySurvivorNamesTheCulpritThoughOnlyOneSawItGo() throws IOException {
    cluster.bind(3);
    List<Future<Transport>> joins = List.of(cluster.start(0), cluster.start(1));
    RawPeer toFirst = RawPeer.link(cluster, 2, 0);
    RawPeer toSecond = RawPeer.link(cluster, 2, 1);
    List<Transport> survivors = joins.stream().map(Cluster::get).toList();
    toFirst.close();
    for (Transport survivor : survivors) {
      RunFailure failure = Cluster.failureOf(survivor);
      assertThat(failure.blame()).isEqualTo(Blame.PEER);
      assertThat(failure).hasMessageStartingWith(cluster.name(2) + " is lost");
      survivors.get(0).close();
    }
    assertThat(toSecond.readAbort()).hasMessageStartingWith(cluster.name(2) + " is lost");
    toSecond.close();
  }

  @Test
  void aPeerLostDuringTheJoinEndsIt() throws IOException {
    cluster.bind(3);
    Future<Transport> join = cluster.start(0);
    RawPeer.link(cluster, 2, 0).close();
    assertThat(Cluster.failureOf(join)).hasMessageStartingWith(cluster.name(2) + " is lost");
  }

  @Test
  void aFrozenPeerIsNamedReleasesTheSenderAndIsToldWhy() throws IOException {
    cluster.silenceTimeout = Duration.ofMillis(500);
    Pair pair = pairWithRawPeer();
    RunFailure failure =
        Cluster.failureOf(
            cluster.run(
                () -> {
                  for (int number = 0; number <= Transport.WINDOW; number++) {
                    pair.transport.send(1, Cluster.batch(number));
                  }
                  return null;
                }));
    assertThat(failure.blame()).isEqualTo(Blame.PEER);
    assertThat(failure)
        .hasMessageStartingWith(cluster.name(1) + " has sent nothing to peer 0 for 0.5 s");
    assertThat(pair.raw.readAbort()).hasMessage(failure.getMessage());
  }

  @Test
  void heartbeatsCarryALongStepAndSuitTheLessPatientPeer() {
    cluster.bind(2);
    Future<Transport> patient = cluster.start(0);
    cluster.silenceTimeout = Duration.ofMillis(800);
    Transport impatient = Cluster.get(cluster.start(1));
    assertThat(impatient.receive(TimeUnit.MILLISECONDS.toNanos(1500))).isNull();
    Cluster.assertLinked(Cluster.get(patient), impatient);
  }

  @Test
  void aPauseOfAllPeersIsBlamedOnNobody() {
    cluster.silenceTimeout = Duration.ofMillis(800);
    List<Transport> mesh = cluster.join(2);
    for (Transport transport : mesh) {
      // Peers never wake at quite the same moment.
      long pauseMs = 1200 + 100L * transport.self();
      ((Mesh) transport).thread().execute(() -> sleep(pauseMs));
    }
    assertThat(mesh.get(0).receive(TimeUnit.MILLISECONDS.toNanos(1600))).isNull();
    Cluster.assertLinked(mesh.get(0), mesh.get(1));
  }

  @Test
  void anAbortReachesEveryoneThoughCloseFollowsAtOnce() {
    List<Transport> mesh = cluster.join(4);
    String message = "the model threw in step 3\n  at Flocking.java:12 – naïve";
    mesh.get(2).send(0, Cluster.bulk(64));
    mesh.get(0).send(2, Cluster.bulk(64));
    mesh.get(2).abort(new RunFailure(Blame.MODEL, message));
    mesh.get(2).abort(RunFailure.input("too late"));
    mesh.get(2).close();
    for (Transport transport : mesh) {
      RunFailure failure = Cluster.failureOf(transport);
      assertThat(failure).hasMessage(message);
      assertThat(failure.blame()).isEqualTo(Blame.MODEL);
      assertThat(transport.failure()).containsSame(failure);
    }
  }

  @Test
  void aBatchBeyondTwoGigabytesWaitsForTheSocketAndAnAbortOvertakesIt() throws IOException {
    Pair pair = pairWithRawPeer();
    pair.transport.send(1, Cluster.bulk(5000));
    pair.raw.expect(FrameType.DATA);
    pair.transport.abort(new RunFailure(Blame.MODEL, "stop"));
    assertThat(pair.raw.bytesBeforeAbort()).isLessThan(100L << 20);
    pair.raw.close();
  }

  @Test
  void closeGivesUpOnAPeerThatLivesButNeverReads() throws IOException {
    cluster.silenceTimeout = Duration.ofMillis(800);
    Pair pair = pairWithRawPeer();
    cluster.run(
        () -> {
          while (true) {
            pair.raw.send(FrameType.HEARTBEAT, FrameCodec.NO_BODY);
            Thread.sleep(20);
          }
        });
    pair.transport.send(1, Cluster.bulk(256));
    pair.transport.close();
    assertThat(pair.transport.failure().orElseThrow())
        .hasMessageStartingWith(cluster.name(1) + " has read nothing");
  }

  @Test
  void overrunningTheWindowBreaksTheProtocol() throws IOException {
    Pair pair = pairWithRawPeer();
    for (int count = 0; count <= Transport.WINDOW; count++) {
      pair.raw.send(FrameType.DATA_END, new byte[1]);
    }
    pair.raw.assertDropped();
    assertThat(Cluster.failureOf(pair.transport).getMessage())
        .contains(cluster.name(1) + " broke the protocol", "more than its window");
  }

  static Stream<byte[]> badFrames() {
    return Stream.of(
        RawPeer.header(FrameType.DATA, Batch.MAX_FRAME_BYTES + 1),
        RawPeer.frame(FrameType.CREDIT, new byte[] {1}),
        RawPeer.frame(FrameType.ABORT, new byte[] {9}),
        RawPeer.frame(FrameType.WELCOME, FrameCodec.NO_BODY));
  }

  @ParameterizedTest
  @MethodSource("badFrames")
  void aBadFrameFromAPeerFailsTheRun(byte[] bytes) throws IOException {
    Pair pair = pairWithRawPeer();
    pair.raw.write(bytes);
    assertThat(Cluster.failureOf(pair.transport))
        .hasMessageStartingWith(cluster.name(1) + " broke the protocol");
  }

  @Test
  void creditComesInGroups() throws IOException {
    Pair pair = pairWithRawPeer();
    for (int count = 0; count < Transport.WINDOW / 4; count++) {
      pair.raw.send(FrameType.DATA_END, new byte[1]);
      Cluster.take(pair.transport);
    }
    assertThat(pair.raw.expect(FrameType.CREDIT)).containsExactly(Transport.WINDOW / 4);
    pair.raw.close();
  }

  private record Pair(Transport transport, RawPeer raw) {}

  private Pair pairWithRawPeer() throws IOException {
    cluster.bind(2);
    Future<Transport> join = cluster.start(0);
    RawPeer raw = RawPeer.link(cluster, 1, 0);
    // The raw peer answers no goodbye, so it has to be closed before the transport is.
    return new Pair(Cluster.get(join), cluster.own(raw));
  }

  private static void sleep(long durationMs) {
    try {
      Thread.sleep(durationMs);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
