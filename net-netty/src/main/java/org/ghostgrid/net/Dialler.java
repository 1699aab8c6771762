package org.ghostgrid.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Calls the peers with lower ids, again and again until each answers or the join is over. */
@SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends in the connection's close.
final class Dialler {
  /** Looks up the addresses of a host. It may block. */
  interface HostResolver {
    InetAddress[] resolve(String host) throws UnknownHostException;
  }

  private static final long FIRST_RETRY_NS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long LAST_RETRY_NS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final int LOOKUP_THREADS = 4;

  private final LocalPeer local;
  private final JoinProgress join;
  private final HostResolver resolver;

  /** A slow name server must not hold up heartbeats. At most one look-up per peer is queued. */
  private final ExecutorService lookups =
      Executors.newFixedThreadPool(LOOKUP_THREADS, new DefaultThreadFactory("ghostgrid-dns", true));

  Dialler(LocalPeer local, JoinProgress join, HostResolver resolver) {
    this.local = local;
    this.join = join;
    this.resolver = resolver;
  }

  void start() {
    for (int peer = 0; peer < local.self(); peer++) {
      dial(peer, 0);
    }
    if (local.self() == 0) {
      // Two peers with any other id meet at peer 0. A second peer 0 finds the first this way.
      dial(0, 0);
    }
  }

  void stop() {
    lookups.shutdownNow();
  }

  private void dial(int peer, int attempt) {
    if (join.isOver()) {
      return;
    }
    String host = local.settings().addresses().get(peer).host();
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    if (literal != null) {
      connect(peer, attempt, literal);
    } else {
      lookups.execute(() -> lookUp(peer, attempt, host));
    }
  }

  private void lookUp(int peer, int attempt, String host) {
    try {
      InetAddress[] found = resolver.resolve(host);
      // The peer may listen on only one of its addresses.
      local.thread().execute(() -> connect(peer, attempt, found[attempt % found.length]));
    } catch (UnknownHostException e) {
      local.thread().execute(() -> retry(peer, attempt, "its host name does not resolve"));
    }
  }

  private void connect(int peer, int attempt, InetAddress host) {
    if (join.isOver()) {
      return;
    }
    Channel channel;
    try {
      channel = new NioSocketChannel();
    } catch (ChannelException e) {
      retry(peer, attempt, MeshWording.reason(e));
      return;
    }
    Connection connection = new Connection(channel);
    DialHandshake handshake =
        new DialHandshake(local, join, connection, peer, reason -> retry(peer, attempt, reason));
    connection.open(local.thread(), handshake);
    local.thread().schedule(handshake::expire, local.timing().handshakeNs());
    channel
        .connect(new InetSocketAddress(host, local.settings().addresses().get(peer).port()))
        .addListener(
            connected -> {
              if (connected.isSuccess()) {
                handshake.start();
              } else {
                connection.close(connected.cause());
              }
            });
  }

  private void retry(int peer, int attempt, String reason) {
    join.noteObstacle(peer, reason);
    long delayNs = Math.min(FIRST_RETRY_NS << Math.min(attempt, 10), LAST_RETRY_NS);
    local.thread().schedule(() -> dial(peer, attempt + 1), delayNs);
  }
}
