package org.ghostgrid.core.exchange;

import com.esotericsoftware.kryo.io.Input;
import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;
import org.ghostgrid.core.codec.WordInput;
import org.ghostgrid.core.transport.Batch;

/**
 * A batch, opened.
 *
 * <pre>kind (varint) | stage (varint) | flags (varint) | body</pre>
 *
 * @param flags each bit is a yes or no that rides along with an exchange, such as "I have asked"
 */
public record Packet(int from, Topic topic, long flags, Input body) {
  static final Topic BROADCAST = Topic.of(Topic.Kind.BROADCAST);

  private static final Topic.Kind[] KINDS = Topic.Kind.values();

  public static Packet open(int from, Batch batch) {
    List<byte[]> frames = batch.frames();
    Input in =
        frames.size() == 1
            ? new WordInput(frames.get(0))
            : new WordInput(
                new SequenceInputStream(
                    Collections.enumeration(
                        frames.stream().map(ByteArrayInputStream::new).toList())),
                16 * 1024);
    return read(from, in);
  }

  /** The packet that a broadcast wraps. */
  Packet unwrapped() {
    return read(0, body);
  }

  private static Packet read(int from, Input in) {
    Topic topic = new Topic(KINDS[in.readVarInt(true)], in.readVarInt(true));
    return new Packet(from, topic, in.readVarLong(true), in);
  }

  /** For a packet with just one. */
  public boolean flag() {
    return flags != 0;
  }
}
