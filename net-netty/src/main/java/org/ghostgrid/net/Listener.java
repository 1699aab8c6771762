package org.ghostgrid.net;

import io.netty.channel.ChannelException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.net.Dialler.HostResolver;

/**
 * A peer's port, bound but not yet part of a mesh. Binding comes first so that peers can take free
 * ports and tell each other about them:
 *
 * <pre>{@code
 * try (Listener listener = Listener.bind(PeerAddress.loopback(0))) {
 *   announce(listener.address());
 *   try (Transport transport = listener.join(settings)) {
 *     run(transport);
 *   }
 * }
 * }</pre>
 */
public final class Listener implements AutoCloseable {
  private static final int BACKLOG = 1024;

  private final List<ServerSocketChannel> sockets;
  private final PeerAddress address;
  private final AtomicBoolean spent = new AtomicBoolean();

  private Listener(List<ServerSocketChannel> sockets, PeerAddress address) {
    this.sockets = sockets;
    this.address = address;
  }

  /**
   * Takes a port on one of this host's addresses. Port 0 means any free one.
   *
   * @throws RunFailure if the port is busy, or the host is not this one
   */
  public static Listener bind(PeerAddress address) {
    return bind(address, List.of(), "", InetAddress::getAllByName);
  }

  /**
   * Takes a peer's port, on the addresses that its host in the config stands for and no others.
   *
   * @throws RunFailure if the port is busy, or those addresses are not this host's or not known
   */
  public static Listener bind(int self, List<PeerAddress> all) {
    return bind(self, all, InetAddress::getAllByName);
  }

  static Listener bind(int self, List<PeerAddress> all, HostResolver resolver) {
    String remedy =
        "; start peer %1$d on that host, or tell it alone which address of this one the others reach, with --set peer.%1$d.host=ADDRESS:%2$s"
            .formatted(self, all.get(self).port());
    return bind(all.get(self), all.subList(self + 1, all.size()), remedy, resolver);
  }

  private static Listener bind(
      PeerAddress address, List<PeerAddress> callers, String remedy, HostResolver resolver) {
    List<ServerSocketChannel> sockets = new ArrayList<>();
    int port = address.port();
    String failed = "cannot listen on " + address + ": ";
    try {
      for (InetAddress host : OwnAddresses.of(address, callers, resolver)) {
        ServerSocketChannel socket = ServerSocketChannel.open();
        sockets.add(socket);
        port = socket.bind(new InetSocketAddress(host, port), BACKLOG).socket().getLocalPort();
      }
      return new Listener(sockets, new PeerAddress(address.host(), port));
    } catch (UnknownHostException e) {
      throw RunFailure.input(failed + e.getMessage() + remedy, e);
    } catch (IOException e) {
      release(sockets);
      String reason = MeshWording.reason(e);
      if (reason.contains("assign")) {
        throw RunFailure.input(failed + "that is not an address of this host" + remedy, e);
      }
      throw RunFailure.peer(
          failed
              + (reason.contains("in use")
                  ? "the port is in use, perhaps by another run or by a peer with the same id"
                  : reason),
          e);
    }
  }

  /** The numeric addresses that it listens on. */
  public List<String> hosts() {
    return sockets.stream()
        .map(socket -> PeerAddress.canonical(socket.socket().getInetAddress().getHostAddress()))
        .toList();
  }

  /** The host as it was given, and the port that was bound. */
  public PeerAddress address() {
    return address;
  }

  /**
   * Waits until this peer is connected to all the others, so each peer of one process must call it
   * on a thread of its own. Interrupting that thread fails the join. The port passes to the
   * transport, or is freed if the join fails.
   *
   * @throws RunFailure if a peer does not come in time, or disagrees
   */
  public Transport join(MeshSettings settings) {
    return join(settings, InetAddress::getAllByName);
  }

  Mesh join(MeshSettings settings, HostResolver resolver) {
    if (spent.getAndSet(true)) {
      throw new IllegalStateException("the listener on " + address + " is closed or has joined");
    }
    try {
      Mesh mesh = new Mesh(settings, sockets, resolver);
      mesh.join();
      return mesh;
    } catch (ChannelException e) {
      release(sockets);
      throw RunFailure.peer(
          settings.name(settings.self()) + " cannot start: " + MeshWording.reason(e), e);
    } catch (RuntimeException e) {
      release(sockets);
      throw e;
    }
  }

  /** Frees the port, unless {@link #join} has taken it over. */
  @Override
  public void close() {
    if (!spent.getAndSet(true)) {
      release(sockets);
    }
  }

  private static void release(List<ServerSocketChannel> sockets) {
    for (ServerSocketChannel socket : sockets) {
      try {
        socket.close();
      } catch (IOException e) {
        // It carried no data, so nothing is lost.
      }
    }
  }
}
