package org.ghostgrid.net;

import io.netty.channel.ChannelException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.net.Dialler.HostResolver;
import org.jspecify.annotations.Nullable;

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

  private final ServerSocketChannel socket;
  private final PeerAddress address;
  private final AtomicBoolean spent = new AtomicBoolean();

  private Listener(ServerSocketChannel socket, PeerAddress address) {
    this.socket = socket;
    this.address = address;
  }

  /**
   * Takes a port. Port 0 means any free one, and host {@code 0.0.0.0} every interface.
   *
   * @throws RunFailure if the port is busy, or the host is not this one
   */
  public static Listener bind(PeerAddress address) {
    ServerSocketChannel socket = null;
    try {
      InetAddress host = InetAddress.getByName(address.host());
      socket = ServerSocketChannel.open();
      socket.bind(new InetSocketAddress(host, address.port()), BACKLOG);
      return new Listener(socket, new PeerAddress(address.host(), socket.socket().getLocalPort()));
    } catch (IOException e) {
      release(socket);
      throw RunFailure.peer("cannot listen on " + address + ": " + explain(e), e);
    }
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
      Mesh mesh = new Mesh(settings, socket, resolver);
      mesh.join();
      return mesh;
    } catch (ChannelException e) {
      release(socket);
      throw RunFailure.peer(
          settings.name(settings.self()) + " cannot start: " + MeshWording.reason(e), e);
    } catch (RuntimeException e) {
      release(socket);
      throw e;
    }
  }

  /** Frees the port, unless {@link #join} has taken it over. */
  @Override
  public void close() {
    if (!spent.getAndSet(true)) {
      release(socket);
    }
  }

  private static String explain(IOException e) {
    if (e instanceof UnknownHostException) {
      return "the host name does not resolve";
    }
    String reason = MeshWording.reason(e);
    if (reason.contains("in use")) {
      return "the port is in use, perhaps by another run or by a peer with the same id";
    }
    return reason.contains("assign") ? "that is not an address of this host" : reason;
  }

  private static void release(@Nullable ServerSocketChannel socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      // It carried no data, so nothing is lost.
    }
  }
}
