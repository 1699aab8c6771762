package org.ghostgrid.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.SslHandler;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;

/** A blocking socket that speaks the protocol by hand, and so can also break it or fall silent. */
final class RawPeer implements AutoCloseable {
  private final Socket socket;
  private final DataInputStream in;

  RawPeer(PeerAddress address) throws IOException {
    this(new Socket(address.host(), address.port()));
  }

  RawPeer(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout((int) Cluster.LONG.toMillis() / 2);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(socket.getInputStream());
  }

  /** Links to one peer in the name of another. */
  static RawPeer link(Cluster cluster, int from, int to) throws IOException {
    RawPeer raw = cluster.own(new RawPeer(cluster.addresses.get(to)));
    Greeting ours = greeting(Greeting.Role.DIALLER, from, to, cluster.addresses.size());
    Greeting theirs = raw.greet(ours);
    raw.send(
        FrameType.PROOF,
        cluster.secret.proof(Greeting.Role.DIALLER, ours, theirs, FrameCodec.NO_BODY));
    raw.expect(FrameType.PROOF);
    raw.send(FrameType.TERMS_DIGEST, new HandshakeTerms(Map.of()).digest());
    raw.expect(FrameType.WELCOME);
    return raw;
  }

  static Greeting greeting(Greeting.Role role, int from, int to, int peers) {
    return new Greeting(
        role, from, to, peers, Cluster.LONG.toNanos(), 0, false, Greeting.Nonce.fresh());
  }

  static Greeting askingForTls(Greeting plain) {
    return new Greeting(
        plain.role(),
        plain.from(),
        plain.to(),
        plain.peers(),
        plain.silenceNs(),
        plain.instance(),
        true,
        plain.nonce());
  }

  static byte[] greetingOfVersion(int version) {
    return ByteBuffer.allocate(20).put("ghostgrid".getBytes(UTF_8)).putInt(version).array();
  }

  static byte[] header(FrameType type, int lengthBytes) {
    return ByteBuffer.allocate(FrameCodec.HEADER_BYTES)
        .put((byte) type.code)
        .putInt(lengthBytes)
        .array();
  }

  static byte[] frame(FrameType type, byte[] body) {
    ByteBuffer frame = ByteBuffer.allocate(FrameCodec.HEADER_BYTES + body.length);
    return frame.put(header(type, body.length)).put(body).array();
  }

  Greeting greet(Greeting ours) throws IOException {
    send(FrameType.GREETING, ours.encode());
    return Greeting.decode(expect(FrameType.GREETING), Greeting.Role.ACCEPTOR);
  }

  void send(FrameType type, byte[] body) throws IOException {
    write(frame(type, body));
  }

  void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  byte[] expect(FrameType type) throws IOException {
    assertThat(FrameType.of(in.readByte())).isEqualTo(type);
    return in.readNBytes(in.readInt());
  }

  /** Skips frames up to an abort, and returns how many bytes they held. */
  long bytesBeforeAbort() throws IOException {
    long skippedBytes = 0;
    while (FrameType.of(in.readByte()) != FrameType.ABORT) {
      skippedBytes += in.readNBytes(in.readInt()).length;
    }
    return skippedBytes;
  }

  RunFailure readAbort() throws IOException {
    bytesBeforeAbort();
    return FrameCodec.decodeAbort(in.readNBytes(in.readInt()));
  }

  /** Starts TLS as its client, and carries what that sends and receives until one side gives up. */
  boolean passesTls(SslHandler tls) throws IOException {
    EmbeddedChannel channel = new EmbeddedChannel(tls);
    channel.writeAndFlush(
        Unpooled.wrappedBuffer(
            frame(FrameType.TERMS_DIGEST, new HandshakeTerms(Map.of()).digest())));
    byte[] chunk = new byte[1 << 14];
    try {
      while (channel.inboundMessages().isEmpty()) {
        for (ByteBuf out = channel.readOutbound(); out != null; out = channel.readOutbound()) {
          write(ByteBufUtil.getBytes(out));
          out.release();
        }
        int count = in.read(chunk);
        if (count < 0) {
          return false;
        }
        channel.writeInbound(Unpooled.copiedBuffer(chunk, 0, count));
      }
      return channel.<ByteBuf>readInbound().getByte(0) == FrameType.WELCOME.code;
    } catch (DecoderException | SocketException refused) {
      return false;
    }
  }

  void assertDropped() throws IOException {
    try {
      assertThat(in.read()).as("the end of the stream").isEqualTo(-1);
    } catch (SocketException reset) {
      assertThat(reset).hasMessageContaining("reset");
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
