package org.ghostgrid.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;

/**
 * The wire format. Numbers are big-endian, and a connection carries nothing but frames:
 *
 * <pre>
 * +---------+-------------+------------------+
 * | type: 1 | length: 4   | body: length     |
 * +---------+-------------+------------------+
 * </pre>
 *
 * The peer with the higher id dials:
 *
 * <pre>
 * dialler                      acceptor
 *   GREETING      ------&gt;                    see Greeting
 *                 &lt;------  GREETING
 *   PROOF         ------&gt;                    HMAC-SHA256(role | both greetings | key) | key
 *                 &lt;------  PROOF, or WRONG_SECRET
 *   (TLS 1.3 from here on, if either greeting asks; the keys are the certificates' SHA-256)
 *   TERMS_DIGEST  ------&gt;                    SHA-256; or ABORT, if its join has failed
 *                 &lt;------  WELCOME, ABORT, or TERMS_WANTED if the digests differ
 *   TERMS         ------&gt;                    see Terms
 *                 &lt;------  ABORT             names the differences
 * </pre>
 *
 * After WELCOME the two are equals:
 *
 * <pre>
 * DATA       | bytes |                       a frame of a batch
 * DATA_END   | bytes |                       the last frame of a batch
 * CREDIT     | batches taken: 1 |
 * HEARTBEAT
 * ABORT      | exit status: 1 | UTF-8 message |
 * GOODBYE
 * </pre>
 *
 * ABORT and GOODBYE are the sender's last frame, and the reader answers by closing. Were the sender
 * to close first, a reset could destroy what it had just sent.
 */
final class FrameCodec {
  static final int HEADER_BYTES = 5;

  /** The largest body taken from someone who has not proved the secret. */
  static final int MAX_STRANGER_BYTES = 256;

  static final int MAX_ABORT_BYTES = 32 * 1024;
  static final byte[] NO_BODY = {};

  private static final byte[] CUT_MARK = " [cut]".getBytes(UTF_8);

  private FrameCodec() {}

  static ByteBuf encode(ByteBufAllocator allocator, FrameType type, byte[] body) {
    // The socket needs a direct buffer, so this is the only copy on the way out.
    return allocator
        .directBuffer(HEADER_BYTES + body.length)
        .writeByte(type.code)
        .writeInt(body.length)
        .writeBytes(body);
  }

  static byte[] encodeAbort(RunFailure failure) {
    byte[] text = failure.getMessage().getBytes(UTF_8);
    ByteBuffer body = ByteBuffer.allocate(Math.min(1 + text.length, MAX_ABORT_BYTES));
    body.put((byte) failure.blame().exitStatus());
    if (text.length <= body.remaining()) {
      return body.put(text).array();
    }
    int kept = body.remaining() - CUT_MARK.length;
    while ((text[kept] & 0xC0) == 0x80) {
      kept--; // Never cut inside a character.
    }
    body.put(text, 0, kept).put(CUT_MARK);
    return Arrays.copyOf(body.array(), body.position());
  }

  static RunFailure decodeAbort(byte[] body) throws ProtocolException {
    for (Blame blame : Blame.values()) {
      if (blame.exitStatus() == body[0]) {
        return new RunFailure(blame, new String(body, 1, body.length - 1, UTF_8));
      }
    }
    throw new ProtocolException("an abort with unknown status " + body[0]);
  }
}
