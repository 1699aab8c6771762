package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.net.Dialler.HostResolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JoinTest {
  @RegisterExtension final Cluster cluster = new Cluster();

  @Test
  void aPeerRetriesUntilThePortIsBound() throws InterruptedException {
    cluster.bind(2);
    cluster.listener(0).close();
    Future<Transport> early = cluster.start(1);
    Thread.sleep(150);
    Future<Transport> late =
        cluster.start(Listener.bind(cluster.addresses.get(0)), cluster.settings(0));
    Cluster.assertLinked(Cluster.get(early), Cluster.get(late));
  }

  @Test
  void aPeerRetriesUntilTheOtherJoins() throws InterruptedException {
    cluster.silenceTimeout = Duration.ofMillis(500);
    cluster.bind(2);
    Future<Transport> early = cluster.start(1);
    Thread.sleep(700);
    Cluster.assertLinked(Cluster.get(cluster.start(0)), Cluster.get(early));
  }

  @Test
  void aNameIsRetriedUntilItResolves() {
    cluster.bind(2);
    AtomicInteger lookups = new AtomicInteger();
    HostResolver slowToLearn =
        host -> {
          if (lookups.incrementAndGet() < 3) {
            throw new UnknownHostException(host);
          }
          return new InetAddress[] {InetAddress.getLoopbackAddress()};
        };
    List<PeerAddress> named =
        List.of(
            new PeerAddress("node-a", cluster.addresses.get(0).port()), cluster.addresses.get(1));
    Future<Transport> first = cluster.start(0);
    MeshSettings settings = cluster.settings(1, named, cluster.secret, Map.of());
    Cluster.assertLinked(
        cluster.own(cluster.listener(1).join(settings, slowToLearn)), Cluster.get(first));
    assertThat(lookups).hasValue(3);
  }

  @Test
  void aTimeoutNamesThePeersThatNeverCameAndWhy() {
    cluster.connectTimeout = Duration.ofSeconds(1);
    cluster.bind(4);
    cluster.listener(0).close();
    cluster.addresses.set(1, new PeerAddress("node-b", 7000));
    HostResolver knowsNobody =
        host -> {
          throw new UnknownHostException(host);
        };
    RunFailure failure =
        Cluster.failureOf(
            cluster.run(() -> cluster.listener(2).join(cluster.settings(2), knowsNobody)));
    assertThat(failure.blame()).isEqualTo(Blame.PEER);
    assertThat(failure.getMessage().lines())
        .containsExactly(
            cluster.name(2) + " waited 1 s (timeout.connect) for peers that never came:",
            "  " + cluster.name(0) + ": Connection refused",
            "  peer 1 (node-b:7000): its host name does not resolve",
            "  " + cluster.name(3) + ": it did not connect");
  }

  @Test
  void aBusyPortIsNamed() {
    PeerAddress taken = cluster.spareListener().address();
    assertThatThrownBy(() -> Listener.bind(taken))
        .isInstanceOf(RunFailure.class)
        .hasMessageContaining(taken + ": the port is in use");
  }

  @Test
  void differingTermsFailEveryPeerWithBothValues() {
    cluster.bind(3);
    Map<String, String> usual = manyTerms();
    Map<String, String> odd = manyTerms();
    odd.put("key.1500", "other");
    odd.put("extra", "1");
    for (Future<Transport> join :
        List.of(cluster.start(0, usual), cluster.start(1, usual), cluster.start(2, odd))) {
      RunFailure failure = Cluster.failureOf(join);
      assertThat(failure.blame()).isEqualTo(Blame.PEER);
      assertThat(failure.getMessage())
          .contains(cluster.name(2), "key.1500: 'value 1500' on peer ", "'other' on peer 2")
          .contains("extra: not set on peer ")
          .hasLineCount(3);
    }
  }

  @Test
  void thousandsOfEqualTermsAgreeInAnyOrder() {
    cluster.bind(2);
    Future<Transport> first = cluster.start(0, manyTerms());
    Future<Transport> second = cluster.start(1, new HashMap<>(manyTerms()));
    Cluster.assertLinked(Cluster.get(first), Cluster.get(second));
  }

  @Test
  void aPeerThatComesJustAfterTheFailureLearnsIt() throws InterruptedException {
    cluster.bind(3);
    cluster.start(0, Map.of("seed", "1"));
    cluster.start(2, Map.of("seed", "2"));
    Thread.sleep(200);
    assertThat(Cluster.failureOf(cluster.start(1, Map.of("seed", "1"))))
        .hasMessageContaining("seed: '1' on peer 0, '2' on peer 2");
  }

  @Test
  void differentPeerCountsAreNamedOnBothSides() {
    cluster.bind(3);
    MeshSettings ofTwo =
        cluster.settings(0, cluster.addresses.subList(0, 2), cluster.secret, Map.of());
    for (Future<Transport> join :
        List.of(cluster.start(cluster.listener(0), ofTwo), cluster.start(1))) {
      assertThat(Cluster.failureOf(join).getMessage())
          .contains(cluster.name(0) + " was started for 2 peers, but peer 1", "for 3");
    }
  }

  @Test
  void aDuplicateIdFailsTheJoin() {
    cluster.bind(3);
    Future<Transport> twin = cluster.start(cluster.spareListener(), cluster.settings(1));
    for (Future<Transport> join : List.of(cluster.start(0), cluster.start(1), twin)) {
      assertThat(Cluster.failureOf(join))
          .hasMessageContaining("two peers were started as " + cluster.name(1));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aLateDuplicateIsRefusedAndTheRunGoesOn(int id) {
    List<Transport> mesh = cluster.join(2);
    assertThat(Cluster.failureOf(cluster.start(cluster.spareListener(), cluster.settings(id))))
        .hasMessageContaining("two peers were started as " + cluster.name(id));
    Cluster.assertLinked(mesh.get(0), mesh.get(1));
  }

  @Test
  void anAddressThatLeadsToAnotherPeerIsNamed() {
    cluster.join(3);
    List<PeerAddress> swapped = new ArrayList<>(cluster.addresses);
    Collections.swap(swapped, 0, 1);
    MeshSettings settings = cluster.settings(2, swapped, cluster.secret, Map.of());
    assertThat(Cluster.failureOf(cluster.start(cluster.spareListener(), settings)))
        .hasMessageMatching(".*dialled peer [01] but reached peer [01].*");
  }

  @Test
  void bothUsersLearnOfAWrongSecretAndWhichFileToCopy(@TempDir Path home) {
    cluster.bind(2);
    Future<Transport> dialler = cluster.start(1, Secret.fromFile(home.resolve("theirs")));
    cluster.connectTimeout = Duration.ofMillis(1500);
    Future<Transport> acceptor = cluster.start(0, Secret.fromFile(home.resolve("ours")));

    assertThat(Cluster.failureOf(dialler).getMessage())
        .contains(cluster.name(0) + " has a different secret", "Copy " + home.resolve("theirs"));
    assertThat(Cluster.failureOf(acceptor).getMessage())
        .contains("never came", "claimed to be peer 1: it has a different secret")
        .contains("Copy " + home.resolve("ours"));
  }

  @Test
  void anotherProtocolVersionIsNamedByTheDialler() throws IOException {
    cluster.bind(2);
    ServerSocket newer = cluster.own(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    cluster.addresses.set(0, PeerAddress.loopback(newer.getLocalPort()));
    Future<Transport> join = cluster.start(1);
    cluster
        .own(new RawPeer(newer.accept()))
        .send(FrameType.GREETING, RawPeer.greetingOfVersion(99));
    assertThat(Cluster.failureOf(join))
        .hasMessageContaining(cluster.name(0) + " speaks version 99");
  }

  @Test
  void anotherProtocolVersionIsAnsweredAndRememberedByTheAcceptor() throws IOException {
    cluster.connectTimeout = Duration.ofSeconds(1);
    cluster.bind(2);
    RawPeer newer = cluster.own(new RawPeer(cluster.addresses.get(0)));
    newer.send(FrameType.GREETING, RawPeer.greetingOfVersion(99));
    Future<Transport> join = cluster.start(0);
    assertThat(Greeting.versionOf(newer.expect(FrameType.GREETING))).isEqualTo(Greeting.VERSION);
    assertThat(Cluster.failureOf(join).getMessage()).contains("never came", "speaks version 99");
  }

  @Test
  void anAcceptorThatPlaysBackOurProofIsNotTrusted() throws IOException {
    cluster.bind(2);
    ServerSocket port = cluster.own(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    cluster.addresses.set(0, PeerAddress.loopback(port.getLocalPort()));
    Future<Transport> join = cluster.start(1);
    RawPeer mirror = cluster.own(new RawPeer(port.accept()));
    mirror.expect(FrameType.GREETING);
    mirror.send(FrameType.GREETING, RawPeer.greeting(Greeting.Role.ACCEPTOR, 0, 1, 2).encode());
    mirror.send(FrameType.PROOF, mirror.expect(FrameType.PROOF));
    assertThat(Cluster.failureOf(join)).hasMessageContaining("different secret");
    mirror.assertDropped();
  }

  @Test
  void anInterruptEndsTheJoinAndFreesThePort() {
    cluster.bind(2);
    Future<Transport> join =
        cluster.run(
            () -> {
              Thread.currentThread().interrupt();
              return cluster.listener(0).join(cluster.settings(0));
            });
    assertThat(Cluster.failureOf(join)).hasMessage(cluster.name(0) + " was interrupted");
    cluster.own(Listener.bind(cluster.addresses.get(0)));
  }

  private static Map<String, String> manyTerms() {
    Map<String, String> terms = new LinkedHashMap<>();
    IntStream.range(0, 3000).forEach(key -> terms.put("key." + key, "value " + key));
    return terms;
  }
}
