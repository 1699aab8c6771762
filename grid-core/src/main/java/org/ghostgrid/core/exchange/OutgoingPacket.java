package org.ghostgrid.core.exchange;

import com.esotericsoftware.kryo.io.Output;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.codec.WordOutput;
import org.ghostgrid.core.transport.Batch;

/** A {@link Packet} being written. It is cut into frames as it grows, so it may be of any size. */
public final class OutgoingPacket {
  private static final int BUFFER_BYTES = 1024;

  private final Topic topic;
  private final Frames frames = new Frames();
  private final Output body = new WordOutput(frames, BUFFER_BYTES);

  public OutgoingPacket(Topic topic) {
    this(topic, false);
  }

  public OutgoingPacket(Topic topic, boolean flag) {
    this(topic, flag ? 1 : 0);
  }

  public OutgoingPacket(Topic topic, long flags) {
    this.topic = topic;
    writeHeader(topic, flags);
  }

  static OutgoingPacket broadcast(Topic topic, boolean flag) {
    OutgoingPacket packet = new OutgoingPacket(Packet.BROADCAST);
    packet.writeHeader(topic, flag ? 1 : 0);
    return packet;
  }

  // Ordinals are safe here: the handshake compares the engine's version.
  @SuppressWarnings("EnumOrdinal")
  private void writeHeader(Topic of, long flags) {
    body.writeVarInt(of.kind().ordinal(), true);
    body.writeVarInt(of.stage(), true);
    body.writeVarLong(flags, true);
  }

  public Topic topic() {
    return topic;
  }

  public Output body() {
    return body;
  }

  /** Ends the packet. Call it once. */
  public Batch finish() {
    body.flush();
    frames.cut();
    return new Batch(frames.full);
  }

  private static final class Frames extends OutputStream {
    final List<byte[]> full = new ArrayList<>();
    byte[] current = new byte[0];
    int used;

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      for (int done = 0; done < length; ) {
        if (used == Batch.MAX_FRAME_BYTES) {
          cut();
          current = new byte[Batch.MAX_FRAME_BYTES];
        } else if (used == current.length) {
          current = Arrays.copyOf(current, Math.min(Batch.MAX_FRAME_BYTES, 2 * used + length));
        }
        int count = Math.min(length - done, current.length - used);
        System.arraycopy(bytes, offset + done, current, used, count);
        used += count;
        done += count;
      }
    }

    void cut() {
      full.add(used == current.length ? current : Arrays.copyOf(current, used));
      used = 0;
    }
  }
}
