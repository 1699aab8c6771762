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
 * <pre>kind (varint) | stage (varint) | flag (1 byte) | body</pre>
 *
 * @param flag a yes or no that rides along with an exchange, such as "I have asked something"
 */
public record Packet(int from, Topic topic, boolean flag, Input body) {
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
    Topic topic = new Topic(KINDS[in.readVarInt(true)], in.readVarInt(true));
    return new Packet(from, topic, in.readBoolean(), in);
  }
}
