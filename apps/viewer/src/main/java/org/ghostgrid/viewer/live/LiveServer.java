package org.ghostgrid.viewer.live;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The socket and the thread of the live page. */
public final class LiveServer implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int MAX_CONNECTIONS = 64;
  private static final int MAX_BODY_BYTES = 1024;
  private static final long STOP_SECONDS = 2;

  private final SingleThreadIoEventLoop loop;
  private final LiveRoutes routes;
  private final int port;

  /** Only the loop's thread uses it. The one that was heard from longest ago is first. */
  private final Set<Channel> connections = new LinkedHashSet<>();

  /** Listens on a port, or on a free one if that is 0 or is taken. */
  public LiveServer(LiveRoutes routes, int wanted) throws IOException {
    this.routes = routes;
    // A bare loop: the end of a group starts a Netty thread that holds up the JVM for a second.
    loop =
        new SingleThreadIoEventLoop(
            null, new DefaultThreadFactory("ghostgrid-view", true), NioIoHandler.newFactory());
    ChannelFuture bound = bind(wanted);
    bound = bound.isSuccess() ? bound : bind(0);
    if (!bound.isSuccess()) {
      close();
      throw new IOException("cannot listen on " + HOST, bound.cause());
    }
    port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  private ChannelFuture bind(int wanted) {
    return new ServerBootstrap()
        .group(loop)
        .channelFactory(
            () ->
                new NioServerSocketChannel(SelectorProvider.provider(), SocketProtocolFamily.INET))
        .childHandler(
            new ChannelInitializer<SocketChannel>() {
              @Override
              protected void initChannel(SocketChannel channel) {
                admit(channel);
              }
            })
        .bind(HOST, wanted)
        .awaitUninterruptibly();
  }

  /** Past the limit the idlest connection goes, so that stalled ones never lock a page out. */
  @SuppressWarnings("FutureReturnValueIgnored") // A close that fails leaves nothing to do.
  private void admit(Channel channel) {
    if (connections.size() >= MAX_CONNECTIONS) {
      connections.iterator().next().close();
    }
    connections.add(channel);
    channel.closeFuture().addListener(closed -> connections.remove(channel));
    Runnable heard =
        () -> {
          if (connections.remove(channel)) {
            connections.add(channel);
          }
        };
    channel
        .pipeline()
        .addLast(
            new HttpServerCodec(),
            new HttpObjectAggregator(MAX_BODY_BYTES),
            new RequestHandler(routes, heard));
  }

  public int port() {
    return port;
  }

  /** It holds a secret, without which nobody else on this machine can look or steer. */
  public String address() {
    return "http://" + HOST + ":" + port + routes.root();
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, STOP_SECONDS, TimeUnit.SECONDS)
        .awaitUninterruptibly(STOP_SECONDS, TimeUnit.SECONDS);
  }
}
