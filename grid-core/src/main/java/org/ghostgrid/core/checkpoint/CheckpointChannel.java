package org.ghostgrid.core.checkpoint;

import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Topic;

/** Carries the records that peers exchange about a checkpoint, each in the order sent. */
public final class CheckpointChannel {
  private static final Topic TOPIC = Topic.of(Topic.Kind.CHECKPOINT);

  private final Messenger messenger;

  public CheckpointChannel(Messenger messenger) {
    this.messenger = messenger;
  }

  public int self() {
    return messenger.self();
  }

  public int peers() {
    return messenger.peers();
  }

  public void send(int peer, Record value) {
    OutgoingPacket packet = new OutgoingPacket(TOPIC);
    RecordCodec.encode(packet.body(), value);
    messenger.send(peer, packet);
  }

  /** This peer included. */
  public void sendToAll(Record value) {
    messenger.sendToAll(TOPIC, false, out -> RecordCodec.encode(out, value));
  }

  /** Waits for a peer's next value, whose type the protocol decides. */
  public <T extends Record> T receive(int peer, Class<T> type) {
    return RecordCodec.decode(messenger.take(TOPIC, peer).body(), type);
  }
}
