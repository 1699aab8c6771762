package org.ghostgrid.core.exchange;

import java.util.List;
import org.ghostgrid.core.exchange.Outbox.ExchangeResult;

/** Packets between all peers, as a clock lets them flow. */
public interface PacketExchange extends PacketChannel {
  /** Sends what is in the outbox, and returns the packets on its topic to act on now. */
  ExchangeResult exchange(Outbox outbox);

  /** The packets that have come on a topic where none is due. It never waits. */
  List<Packet> poll(Topic topic);

  /**
   * Whether a peer is keeping up with a topic whose packets supersede one another. While it is not,
   * the sender holds back, and later sends only the newest.
   */
  boolean isReady(Topic topic, int peer);
}
