package org.ghostgrid.core.exchange;

import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One peer's side of an exchange: at most one packet for each other peer. */
public final class Outbox {
  /**
   * What an exchange brought.
   *
   * @param packets those with a body
   * @param flags those that any peer that took part, this one included, raised
   */
  public record ExchangeResult(List<Packet> packets, long flags) {}

  private final Topic topic;
  private final long flags;
  private final SortedMap<Integer, OutgoingPacket> packets = new TreeMap<>();

  /** By peer, since some callers look one up for each of a million items. */
  private @Nullable Output[] bodies = new Output[0];

  public Outbox(Topic topic) {
    this(topic, 0);
  }

  public Outbox(Topic topic, long flags) {
    this.topic = topic;
    this.flags = flags;
  }

  public Topic topic() {
    return topic;
  }

  public long flags() {
    return flags;
  }

  /** The body of the packet to a peer, begun on first use. */
  public Output to(int peer) {
    if (peer >= bodies.length) {
      bodies = Arrays.copyOf(bodies, peer + 1);
    }
    Output body = bodies[peer];
    return body == null ? begin(peer) : body;
  }

  private Output begin(int peer) {
    OutgoingPacket packet = new OutgoingPacket(topic, flags);
    packets.put(peer, packet);
    bodies[peer] = packet.body();
    return packet.body();
  }

  public SortedMap<Integer, OutgoingPacket> packets() {
    return packets;
  }
}
