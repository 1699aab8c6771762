package org.ghostgrid.core.checkpoint;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;

/** Carries the records that peers exchange about a checkpoint, each in the order sent. */
public final class CheckpointChannel {
  private static final Topic TOPIC = Topic.of(Topic.Kind.CHECKPOINT);
  private static final int PIECE_BYTES = 1 << 18;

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

  /** Sends content in pieces, so that neither peer has to hold it whole. */
  public void sendContent(int peer, Checkpoints.Content content) throws IOException {
    OutputStream pieces =
        new OutputStream() {
          @Override
          public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int from, int length) {
            OutgoingPacket packet = new OutgoingPacket(TOPIC, true);
            packet.body().writeInt(length);
            packet.body().writeBytes(bytes, from, length);
            messenger.send(peer, packet);
          }
        };
    try (OutputStream out = new BufferedOutputStream(pieces, PIECE_BYTES)) {
      content.writeTo(out);
    }
    messenger.send(peer, new OutgoingPacket(TOPIC, false));
  }

  public void receiveContent(int peer, OutputStream out) throws IOException {
    for (Packet piece = messenger.take(TOPIC, peer);
        piece.flag();
        piece = messenger.take(TOPIC, peer)) {
      out.write(piece.body().readBytes(piece.body().readInt()));
    }
  }
}
