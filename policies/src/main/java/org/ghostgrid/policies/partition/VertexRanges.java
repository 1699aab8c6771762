package org.ghostgrid.policies.partition;

import com.esotericsoftware.kryo.io.Input;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;

/** Vertices that are dealt to the peers in ranges. All peers make and use theirs together. */
public final class VertexRanges {
  private static final Topic TOPIC = new Topic(Topic.Kind.PARTITION, 2);

  final Messenger messenger;

  /** By peer, its first vertex; and one more for the end. */
  private final int[] starts;

  /** Numbers each peer's vertices after those of the peer before. */
  public VertexRanges(Messenger messenger, int own) {
    this.messenger = messenger;
    long[] counts = new long[messenger.peers()];
    counts[messenger.self()] = own;
    counts = sum(counts);
    starts = new int[counts.length + 1];
    for (int peer = 0; peer < counts.length; peer++) {
      starts[peer + 1] = Math.toIntExact(starts[peer] + counts[peer]);
    }
  }

  /** This peer's first vertex. */
  public int first() {
    return starts[messenger.self()];
  }

  public int own() {
    return starts[messenger.self() + 1] - first();
  }

  public boolean isOwn(int vertex) {
    return vertex >= first() && vertex < starts[messenger.self() + 1];
  }

  int all() {
    return starts[starts.length - 1];
  }

  int firstOf(int peer) {
    return starts[peer];
  }

  int ownerOf(int vertex) {
    int low = 0;
    for (int high = starts.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= vertex) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Over all peers, place by place. */
  public long[] sum(long... own) {
    return messenger.reduce(Topic.Kind.PARTITION, own, Long::sum);
  }

  /** One for each peer, this one included. */
  public OutgoingPacket[] packets() {
    return Stream.generate(() -> new OutgoingPacket(TOPIC))
        .limit(messenger.peers())
        .toArray(OutgoingPacket[]::new);
  }

  /** Sends them, and returns what came, by peer. */
  public List<Input> swap(OutgoingPacket[] packets) {
    for (int peer = 0; peer < packets.length; peer++) {
      messenger.send(peer, packets[peer]);
    }
    messenger.meter().noteProgress();
    return messenger.collect(TOPIC, 0, packets.length).stream().map(Packet::body).toList();
  }
}
