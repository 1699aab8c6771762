package org.ghostgrid.viewer.live;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One connection. It takes one request at a time, so it never holds more than one reply. */
@SuppressWarnings("FutureReturnValueIgnored") // Whatever fails, the connection is closed.
final class RequestHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
  private final LiveRoutes routes;
  private final Runnable heard;
  private @Nullable CompletableFuture<HttpReply> pending;

  RequestHandler(LiveRoutes routes, Runnable heard) {
    this.routes = routes;
    this.heard = heard;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    if (pending != null) {
      context.close();
      return;
    }
    heard.run();
    boolean keepAlive = request.decoderResult().isSuccess() && HttpUtil.isKeepAlive(request);
    pending = routes.answer(request);
    pending.thenAcceptAsync(
        reply -> send(context, reply, keepAlive),
        task -> {
          if (!context.executor().isShuttingDown()) {
            context.executor().execute(task);
          }
        });
  }

  private void send(ChannelHandlerContext context, HttpReply reply, boolean keepAlive) {
    byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, reply.status(), Unpooled.wrappedBuffer(body));
    response
        .headers()
        .setInt("Content-Length", body.length)
        .set("Content-Type", reply.type() + "; charset=utf-8")
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff")
        .set("X-Frame-Options", "DENY")
        .set("Cross-Origin-Resource-Policy", "same-origin")
        .set("Referrer-Policy", "same-origin");
    context
        .writeAndFlush(response)
        .addListener(
            written -> {
              pending = null;
              reply.onSent().run();
              if (!keepAlive || !written.isSuccess()) {
                context.close();
              }
            });
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (pending != null) {
      pending.cancel(false);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    context.close();
  }
}
