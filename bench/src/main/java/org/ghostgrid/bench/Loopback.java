package org.ghostgrid.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.MeshSettings;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.net.TlsMode;

/** A Netty mesh within this process. */
final class Loopback implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  final List<Transport> peers;

  Loopback(int count) {
    List<Listener> listeners =
        Stream.generate(() -> Listener.bind(PeerAddress.loopback(0))).limit(count).toList();
    List<PeerAddress> addresses = listeners.stream().map(Listener::address).toList();
    Secret secret = Secret.throwAway();
    List<CompletableFuture<Transport>> joins =
        IntStream.range(0, count)
            .mapToObj(
                peer ->
                    CompletableFuture.supplyAsync(
                        () ->
                            listeners
                                .get(peer)
                                .join(
                                    new MeshSettings(
                                        peer,
                                        addresses,
                                        secret,
                                        TlsMode.AUTO,
                                        Map.of(),
                                        TIMEOUT,
                                        TIMEOUT)),
                        Loopback::onNewThread))
            .toList();
    peers = joins.stream().map(CompletableFuture::join).toList();
  }

  static void onNewThread(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    CompletableFuture.allOf(
            peers.stream()
                .map(peer -> CompletableFuture.runAsync(peer::close, Loopback::onNewThread))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }
}
