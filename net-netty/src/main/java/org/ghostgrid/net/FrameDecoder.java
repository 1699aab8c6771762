package org.ghostgrid.net;

import io.netty.buffer.ByteBuf;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream of bytes into the frames of {@link FrameCodec}. It checks a header before it
 * allocates, and copies each body once, straight into the array that the engine gets. After it has
 * thrown, the stream is beyond repair and must be dropped.
 */
final class FrameDecoder {
  /** Takes each frame as it is completed. */
  interface Sink {
    void onFrame(FrameType type, byte[] body) throws ProtocolException;
  }

  private final ByteBuffer header = ByteBuffer.allocate(FrameCodec.HEADER_BYTES);
  private int maxBodyBytes = FrameCodec.MAX_STRANGER_BYTES;
  private @Nullable FrameType type;
  private byte[] body = FrameCodec.NO_BODY;
  private int filledBytes;

  /** From the next frame on, bodies may be as large as their type allows. */
  void trust() {
    maxBodyBytes = Integer.MAX_VALUE;
  }

  /** Consumes all of the input, which may begin and end anywhere in a frame. */
  void decode(ByteBuf input, Sink sink) throws ProtocolException {
    while (input.isReadable()) {
      if (type == null) {
        readHeader(input);
      }
      FrameType current = type;
      if (current != null && readBody(input)) {
        byte[] whole = body;
        type = null;
        body = FrameCodec.NO_BODY;
        sink.onFrame(current, whole);
      }
    }
  }

  private void readHeader(ByteBuf input) throws ProtocolException {
    while (header.hasRemaining() && input.isReadable()) {
      header.put(input.readByte());
    }
    if (header.hasRemaining()) {
      return;
    }
    FrameType next = FrameType.of(header.get(0));
    long lengthBytes = Integer.toUnsignedLong(header.getInt(1));
    if (lengthBytes < next.minBytes || lengthBytes > Math.min(next.maxBytes, maxBodyBytes)) {
      throw new ProtocolException("a " + next + " frame of " + lengthBytes + " bytes");
    }
    header.clear();
    body = new byte[(int) lengthBytes];
    filledBytes = 0;
    type = next;
  }

  private boolean readBody(ByteBuf input) {
    int count = Math.min(input.readableBytes(), body.length - filledBytes);
    input.readBytes(body, filledBytes, count);
    filledBytes += count;
    return filledBytes == body.length;
  }
}
