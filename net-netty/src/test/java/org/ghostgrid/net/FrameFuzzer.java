package org.ghostgrid.net;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.Unpooled;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Timeout;

/** Any bytes make the same frames however they are cut up, and at worst a protocol error. */
class FrameFuzzer {
  @FuzzTest(maxDuration = "20s")
  @Timeout(10)
  void fuzz(byte[] data) {
    for (boolean trusted : new boolean[] {false, true}) {
      List<String> whole = decode(data, trusted, Math.max(1, data.length));
      if (!whole.equals(decode(data, trusted, 1 + data.length % 7))) {
        throw new AssertionError("the frames depend on how the stream is cut");
      }
    }
  }

  private static List<String> decode(byte[] data, boolean trusted, int piece) {
    List<String> frames = new ArrayList<>();
    FrameDecoder decoder = new FrameDecoder();
    if (trusted) {
      decoder.trust();
    }
    try {
      for (int at = 0; at < data.length; at += piece) {
        decoder.decode(
            Unpooled.wrappedBuffer(data, at, Math.min(piece, data.length - at)),
            (type, body) -> {
              if (!trusted && body.length > FrameCodec.MAX_STRANGER_BYTES) {
                throw new AssertionError("a stranger sent " + body.length + " bytes");
              }
              frames.add(type + " " + read(type, body));
            });
      }
    } catch (ProtocolException refusal) {
      frames.add(refusal.getMessage());
    }
    return frames;
  }

  private static Object read(FrameType type, byte[] body) throws ProtocolException {
    return switch (type) {
      case GREETING -> Greeting.decode(body, Greeting.Role.DIALLER);
      case TERMS ->
          new HandshakeTerms(Map.of("k", "v".repeat(200)))
              .differences(0, 1, HandshakeTerms.decode(body));
      case ABORT -> FrameCodec.decodeAbort(body).getMessage();
      default -> HexFormat.of().formatHex(body);
    };
  }
}
