package org.ghostgrid.core.exchange;

import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import java.util.function.Consumer;

/** Packets to and from single peers. */
public interface PacketChannel {
  /** Sends a packet, which may be to this peer itself. */
  void send(int peer, OutgoingPacket packet);

  int peers();

  /** Sends the same packet to every peer, this one included. */
  default void sendToAll(Topic topic, boolean flag, Consumer<Output> body) {
    for (int peer = 0; peer < peers(); peer++) {
      OutgoingPacket packet = new OutgoingPacket(topic, flag);
      body.accept(packet.body());
      send(peer, packet);
    }
  }

  /**
   * The packets to act on now, on a topic where one is due from each of peers {@code [from, to)}.
   */
  List<Packet> collect(Topic topic, int from, int to);
}
