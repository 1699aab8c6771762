package org.ghostgrid.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.core.transport.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StrangerTest {
  @RegisterExtension final Cluster cluster = new Cluster();

  static Stream<byte[]> strayBytes() {
    return Stream.of(
        "GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8),
        RawPeer.header(FrameType.GREETING, Integer.MAX_VALUE),
        RawPeer.header(FrameType.TERMS, HandshakeTerms.MAX_BYTES),
        RawPeer.frame(FrameType.GREETING, new byte[75]),
        RawPeer.frame(FrameType.DATA_END, new byte[8]),
        RawPeer.frame(FrameType.ABORT, FrameCodec.encodeAbort(new RunFailure(Blame.MODEL, "no"))));
  }

  @ParameterizedTest
  @MethodSource("strayBytes")
  void strayBytesAreDroppedBeforeAndDuringARun(byte[] bytes) throws IOException {
    cluster.bind(2);
    Future<Transport> first = cluster.start(0);
    assertDroppedAfter(bytes);
    Transport second = Cluster.get(cluster.start(1));
    assertDroppedAfter(bytes);
    Cluster.assertLinked(Cluster.get(first), second);
  }

  @Test
  void aWrongSecretDisturbsNeitherTheJoinNorTheRun() {
    cluster.bind(2);
    MeshSettings stranger = cluster.settings(1, cluster.addresses, Secret.throwAway(), Map.of());
    Future<Transport> first = cluster.start(0);
    assertThat(Cluster.failureOf(cluster.start(cluster.spareListener(), stranger)))
        .hasMessageContaining("different secret");
    Transport second = Cluster.get(cluster.start(1));
    assertThat(Cluster.failureOf(cluster.start(cluster.spareListener(), stranger)))
        .hasMessageContaining("different secret");
    Cluster.assertLinked(Cluster.get(first), second);
  }

  @Test
  void aProofIsGoodForOneConnectionOnly() throws IOException {
    cluster.bind(2);
    cluster.start(0);
    Greeting ours = RawPeer.greeting(Greeting.Role.DIALLER, 1, 0, 2);
    RawPeer original = stranger();
    byte[] proof =
        cluster.secret.proof(Greeting.Role.DIALLER, ours, original.greet(ours), FrameCodec.NO_BODY);
    RawPeer replay = stranger();
    replay.greet(ours);
    replay.send(FrameType.PROOF, proof);
    replay.expect(FrameType.WRONG_SECRET);
    original.send(FrameType.PROOF, proof);
    original.expect(FrameType.PROOF);
  }

  @Test
  void aSilentConnectionIsDroppedInTime() throws IOException {
    cluster.silenceTimeout = Duration.ofMillis(300);
    Transport alone = cluster.join(1).get(0);
    stranger().assertDropped();
    assertThat(alone.failure()).isEmpty();
  }

  @Test
  void aFloodPushesOutItsOwnOldestAndLetsPeersIn() throws IOException {
    cluster.bind(2);
    Future<Transport> first = cluster.start(0);
    Greeting ours = RawPeer.greeting(Greeting.Role.DIALLER, 1, 0, 2);
    RawPeer halfWay = stranger();
    Greeting theirs = halfWay.greet(ours);
    List<RawPeer> flood = new ArrayList<>();
    for (int count = 0; count < 3 * Acceptor.SPARE_CALLERS; count++) {
      flood.add(stranger());
    }
    for (RawPeer old : flood.subList(0, Acceptor.SPARE_CALLERS)) {
      old.assertDropped();
    }
    halfWay.send(
        FrameType.PROOF,
        cluster.secret.proof(Greeting.Role.DIALLER, ours, theirs, FrameCodec.NO_BODY));
    halfWay.expect(FrameType.PROOF);
    Cluster.assertLinked(Cluster.get(cluster.start(1)), Cluster.get(first));
  }

  private void assertDroppedAfter(byte[] bytes) throws IOException {
    RawPeer stranger = stranger();
    stranger.write(bytes);
    stranger.assertDropped();
  }

  private RawPeer stranger() throws IOException {
    return cluster.own(new RawPeer(cluster.addresses.get(0)));
  }
}
