package org.ghostgrid.policies.clock;

import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Outbox.ExchangeResult;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.PeerTree;
import org.ghostgrid.core.exchange.Topic;

/**
 * An exchange in which only those with something to say write. Who wrote to whom goes up a tree of
 * the peers and down again, so no peer handles more packets as their number grows.
 *
 * <pre>entry: writer (varint) | addressee (varint)</pre>
 */
final class TreeExchange {

  private static final Topic UP = Topic.of(Topic.Kind.WRITERS_UP);
  private static final Topic DOWN = Topic.of(Topic.Kind.WRITERS_DOWN);

  private record Entry(int writer, int addressee) {}

  private final Messenger messenger;
  private final int self;
  private final int[] children;

  TreeExchange(Messenger messenger) {
    this.messenger = messenger;
    self = messenger.self();
    children = PeerTree.childrenOf(self, messenger.peers());
  }

  ExchangeResult exchange(Outbox outbox) {
    List<Entry> entries = new ArrayList<>();
    outbox.packets().keySet().forEach(peer -> entries.add(new Entry(self, peer)));
    outbox.packets().forEach(messenger::send);
    long flags = outbox.flags();
    for (int child : children) {
      flags |= read(messenger.take(UP, child), entries);
    }
    if (self != 0) {
      messenger.send(PeerTree.parentOf(self), draft(UP, flags, entries, PeerTree.parentOf(self)));
      flags = read(messenger.take(DOWN, PeerTree.parentOf(self)), entries);
    }
    for (int child : children) {
      messenger.send(child, draft(DOWN, flags, entries, child));
    }
    return new ExchangeResult(
        entries.stream()
            .filter(entry -> entry.addressee == self)
            .map(Entry::writer)
            .sorted()
            .map(writer -> messenger.take(outbox.topic(), writer))
            .toList(),
        flags);
  }

  private static long read(Packet packet, List<Entry> entries) {
    Input in = packet.body();
    while (!in.end()) {
      entries.add(new Entry(in.readVarInt(true), in.readVarInt(true)));
    }
    return packet.flags();
  }

  private OutgoingPacket draft(Topic topic, long flags, List<Entry> entries, int way) {
    OutgoingPacket packet = new OutgoingPacket(topic, flags);
    for (Entry entry : entries) {
      if (entry.addressee != self && wayTo(entry.addressee) == way) {
        packet.body().writeVarInt(entry.writer, true);
        packet.body().writeVarInt(entry.addressee, true);
      }
    }
    return packet;
  }

  /** The next peer on the way to another: a child, or else the parent. */
  private int wayTo(int peer) {
    for (int above = peer; above > self; above = PeerTree.parentOf(above)) {
      if (PeerTree.parentOf(above) == self) {
        return above;
      }
    }
    return PeerTree.parentOf(self);
  }
}
