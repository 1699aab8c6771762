package org.ghostgrid.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundInvoker;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import javax.net.ssl.SSLException;
import org.ghostgrid.core.transport.Batch;
import org.jspecify.annotations.Nullable;

/** A socket that speaks frames, first for a handshake and then for a session. */
@SuppressWarnings("FutureReturnValueIgnored") // A broken socket shows on the reading side.
final class Connection extends ChannelInboundHandlerAdapter {
  /** Whoever is using the connection at present. */
  interface Handler extends FrameDecoder.Sink {
    /** Called once; the cause is null after an orderly close by either side. */
    void onClosed(@Nullable Throwable cause);

    default void onWritable() {}

    /**
     * Reading failed through our own fault, and no more frames will come. Returns whether the
     * handler will close the connection itself.
     */
    default boolean onCrash(Throwable cause) {
      return false;
    }
  }

  private static final WriteBufferWaterMark WATER_MARK_BYTES =
      new WriteBufferWaterMark(128 * 1024, 2 * Batch.MAX_FRAME_BYTES);

  private final Channel channel;
  private final FrameDecoder decoder = new FrameDecoder();
  private final FrameDecoder.Sink dispatch = this::dispatch;
  private @Nullable Handler handler;
  private @Nullable Throwable closeCause;
  private boolean crashed;

  /** Where to close, which is below TLS: goodbyes are our own, and its close would wait. */
  private ChannelOutboundInvoker socket;

  /** What has come and is not yet decoded. */
  private ByteBuf unread = Unpooled.EMPTY_BUFFER;

  private long lastReadNs = System.nanoTime();
  private long lastFlushNs = lastReadNs;

  Connection(Channel channel) {
    this.channel = channel;
    socket = channel;
  }

  ChannelFuture open(NetworkThread thread, Handler first) {
    handler = first;
    channel.config().setOption(ChannelOption.TCP_NODELAY, true);
    // A failed write must not close the socket: an abort that explains it may still be unread.
    channel.config().setAutoClose(false).setWriteBufferWaterMark(WATER_MARK_BYTES);
    channel.pipeline().addLast(this);
    // Unlike channelInactive, this also fires when the socket never connected.
    channel.closeFuture().addListener(closed -> thread.execute(this::reportClosed));
    return thread.register(channel);
  }

  void handOver(Handler next) {
    handler = next;
  }

  void trust() {
    decoder.trust();
  }

  /** Everything after the frame that is being handled goes through TLS. */
  void encrypt(SslHandler tls) throws ProtocolException {
    if (unread.isReadable()) {
      // It came in the clear, and would pass for something that the proven end had sent.
      throw new ProtocolException("bytes between its proof and TLS");
    }
    socket = channel.pipeline().addFirst(tls).context(tls);
  }

  void write(FrameType type, byte[] body) {
    channel.write(FrameCodec.encode(channel.alloc(), type, body));
  }

  void flush() {
    lastFlushNs = System.nanoTime();
    channel.flush();
  }

  void send(FrameType type, byte[] body) {
    write(type, body);
    flush();
  }

  void send(FrameType type) {
    send(type, FrameCodec.NO_BODY);
  }

  boolean isWritable() {
    return channel.isWritable();
  }

  long lastReadNs() {
    return lastReadNs;
  }

  long lastFlushNs() {
    return lastFlushNs;
  }

  String remoteHost() {
    return channel.remoteAddress() instanceof InetSocketAddress remote
        ? remote.getHostString()
        : "an unknown host";
  }

  void close() {
    socket.close();
  }

  void close(Throwable cause) {
    if (closeCause == null) {
      closeCause = cause;
    }
    close();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) throws ProtocolException {
    ByteBuf bytes = (ByteBuf) message;
    try {
      lastReadNs = System.nanoTime();
      unread = bytes;
      if (channel.isOpen() && !crashed) {
        decoder.decode(bytes, dispatch);
      }
    } catch (OutOfMemoryError e) {
      // Netty allocates to report an error, so the handler must let go of its memory first.
      exceptionCaught(context, e);
    } finally {
      unread = Unpooled.EMPTY_BUFFER;
      bytes.release();
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (handler != null && channel.isWritable()) {
      handler.onWritable();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable thrown) {
    // Netty wraps what TLS throws.
    Throwable cause = thrown.getCause() instanceof SSLException wrapped ? wrapped : thrown;
    crashed |= !(cause instanceof IOException);
    if (cause instanceof IOException || handler == null || !handler.onCrash(cause)) {
      close(cause);
    }
  }

  private void dispatch(FrameType type, byte[] body) throws ProtocolException {
    if (handler != null && channel.isOpen()) {
      handler.onFrame(type, body);
    }
  }

  private void reportClosed() {
    if (handler != null) {
      handler.onClosed(closeCause);
    }
  }
}
