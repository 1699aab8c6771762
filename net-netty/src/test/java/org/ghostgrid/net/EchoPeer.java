package org.ghostgrid.net;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;

/** Peer 1 of two, in a process of its own: it prints its port and returns every batch it gets. */
final class EchoPeer {
  private EchoPeer() {}

  public static void main(String[] args) {
    Listener listener = Listener.bind(PeerAddress.loopback(0));
    System.out.println(listener.address().port());
    List<PeerAddress> addresses =
        List.of(PeerAddress.loopback(Integer.parseInt(args[0])), listener.address());
    Duration timeout = Duration.ofSeconds(60);
    Secret secret = Secret.fromFile(Path.of(args[1]));
    try (Transport transport =
        listener.join(
            new MeshSettings(1, addresses, secret, TlsMode.AUTO, Map.of(), timeout, timeout))) {
      Delivery delivery;
      while ((delivery = transport.receive(timeout.toNanos())) != null) {
        transport.send(0, delivery.batch());
      }
    } catch (RunFailure failure) {
      System.out.println(failure.getMessage());
    }
  }
}
