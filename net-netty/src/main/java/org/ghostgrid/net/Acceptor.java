package org.ghostgrid.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.nio.channels.ServerSocketChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Answers the peer's port for as long as the mesh lives. Callers in mid-handshake are bounded in
 * number and in time, so a flood costs a fixed amount of memory and cannot lock the peers out.
 */
@ChannelHandler.Sharable
@SuppressWarnings("FutureReturnValueIgnored") // A caller that cannot be registered is closed.
final class Acceptor extends ChannelInboundHandlerAdapter {
  /** Room for strangers, beside one caller for each peer. */
  static final int SPARE_CALLERS = 128;

  private final LocalPeer local;
  private final JoinProgress join;

  /** Oldest first. */
  private final Set<AcceptHandshake> callers = new LinkedHashSet<>();

  /** One for each address that the peer listens on. */
  private final List<NioServerSocketChannel> ports;

  Acceptor(LocalPeer local, JoinProgress join, List<ServerSocketChannel> sockets) {
    this.local = local;
    this.join = join;
    this.ports = sockets.stream().map(NioServerSocketChannel::new).toList();
  }

  void start() {
    for (Channel port : ports) {
      port.pipeline().addLast(this);
      local.thread().register(port);
    }
  }

  void tick(long nowNs) {
    ports.forEach(port -> port.config().setAutoRead(true));
    for (AcceptHandshake caller : List.copyOf(callers)) {
      if (nowNs - caller.startNs() >= local.timing().handshakeNs()) {
        drop(caller);
      }
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object accepted) {
    if (callers.size() >= local.settings().peers() + SPARE_CALLERS) {
      // A real peer greets at once, and calls again if it is dropped all the same.
      drop(Collections.min(callers, Comparator.comparingInt(AcceptHandshake::progress)));
    }
    Connection connection = new Connection((Channel) accepted);
    AcceptHandshake caller = new AcceptHandshake(local, join, connection, callers::remove);
    callers.add(caller);
    connection.open(local.thread(), caller);
  }

  /** Accepting fails when file descriptors run out. Rest until the next tick, and do not spin. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    context.channel().config().setAutoRead(false);
    join.noteRefusal(
        JoinProgress.UNKNOWN_PEER,
        "some host",
        "could not be accepted: " + MeshWording.reason(cause));
  }

  private void drop(AcceptHandshake caller) {
    callers.remove(caller);
    caller.drop();
  }
}
