package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.ssl.SslHandler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What binds TLS to the secret. Whole runs through a relay are in the runner's tests. */
class TlsTest {
  @RegisterExtension final Cluster cluster = new Cluster();

  private final TlsIdentity proven = new TlsIdentity();

  @Test
  void autoAsksUnlessAllPeersAreOnLoopback() {
    List<PeerAddress> here = List.of(new PeerAddress("localhost", 1), new PeerAddress("0:0::1", 2));
    List<PeerAddress> apart = List.of(here.get(0), new PeerAddress("m2", 2));
    assertThat(TlsMode.AUTO.asksAmong(here)).isFalse();
    assertThat(TlsMode.AUTO.asksAmong(apart)).isTrue();
    assertThat(TlsMode.ON.asksAmong(here)).isTrue();
    assertThat(TlsMode.OFF.asksAmong(apart)).isFalse();
  }

  @Test
  void peersThatAskAndPeersThatDoNotMakeOneMesh() {
    cluster.bind(3);
    List<Future<Transport>> joins = new ArrayList<>();
    for (TlsMode mode : List.of(TlsMode.OFF, TlsMode.ON, TlsMode.OFF)) {
      cluster.tls = mode;
      joins.add(cluster.start(joins.size()));
    }
    List<Transport> peers = joins.stream().map(Cluster::get).toList();
    Cluster.assertLinked(peers.get(0), peers.get(1));
    Cluster.assertLinked(peers.get(1), peers.get(2));
    Cluster.assertLinked(peers.get(2), peers.get(0));
  }

  @Test
  void aLargeBatchArrivesWholeBeforeTheGoodbye() {
    cluster.tls = TlsMode.ON;
    List<Transport> peers = cluster.join(2);
    peers.get(0).send(1, Cluster.bulk(16));
    peers.get(0).close();
    assertThat(Cluster.take(peers.get(1)).batch().frames())
        .hasSize(64)
        .allMatch(frame -> frame.length == Batch.MAX_FRAME_BYTES);
    assertThat(peers.get(1).failure()).isEmpty();
  }

  @Test
  void eachEndMustHoldTheKeyThatItsProofNames() throws IOException {
    cluster.bind(2);
    Future<Transport> join = cluster.start(0);
    assertThat(passes(theirs -> new TlsIdentity().handler(Greeting.Role.DIALLER, theirs)))
        .isFalse();
    assertThat(passes(theirs -> proven.handler(Greeting.Role.DIALLER, proven.fingerprint())))
        .isFalse();
    assertThat(join).isNotDone();
    assertThat(passes(theirs -> proven.handler(Greeting.Role.DIALLER, theirs))).isTrue();
  }

  @Test
  void aFrameSlippedInBehindTheProofIsNotBelieved() throws IOException {
    cluster.bind(2);
    Future<Transport> join = cluster.start(0);
    RawPeer raw = cluster.own(new RawPeer(cluster.addresses.get(0)));
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(RawPeer.frame(FrameType.PROOF, proof(raw)));
    both.write(RawPeer.frame(FrameType.ABORT, FrameCodec.encodeAbort(RunFailure.input("forged"))));
    raw.write(both.toByteArray());
    raw.expect(FrameType.PROOF);
    raw.assertDropped();
    Cluster.assertLinked(Cluster.get(cluster.start(1)), Cluster.get(join));
  }

  private boolean passes(Function<byte[], SslHandler> tls) throws IOException {
    // Left open, it would keep a mesh that has admitted it waiting for a goodbye.
    try (RawPeer raw = new RawPeer(cluster.addresses.get(0))) {
      raw.send(FrameType.PROOF, proof(raw));
      return raw.passesTls(tls.apply(Secret.fingerprintIn(raw.expect(FrameType.PROOF))));
    }
  }

  private byte[] proof(RawPeer raw) throws IOException {
    Greeting ours = RawPeer.askingForTls(RawPeer.greeting(Greeting.Role.DIALLER, 1, 0, 2));
    return cluster.secret.proof(Greeting.Role.DIALLER, ours, raw.greet(ours), proven.fingerprint());
  }
}
