package org.ghostgrid.policies.clock;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.transport.Batch;

/**
 * Lets a fast peer write to a slow one without waiting for it. Packets go in bundles, of which only
 * a few may be unacknowledged; meanwhile they gather in a backlog, which the next bundle takes
 * whole.
 *
 * <pre>
 * bundles received (varint) | if flagged: status | packets, each as frames (varint) of length (varint) and bytes
 * </pre>
 *
 * An unflagged bundle only acknowledges, and needs no acknowledgement itself.
 */
final class PacketBundler {
  /** With as many bare acknowledgements, this stays well inside the transport's window. */
  private static final int MAX_BUNDLES = 8;

  /** How many packets of a superseding topic may be unacknowledged. */
  private static final int MAX_SUPERSEDED = 2;

  /**
   * Migrants and requests cannot be dropped, so past this a peer has to wait, whatever the clock.
   */
  private static final long MAX_BACKLOG_BYTES = 32 << 20;

  /** What a packet in the backlog costs beyond its bytes. */
  private static final int LETTER_OVERHEAD_BYTES = 96;

  private static final Topic BUNDLE = Topic.of(Topic.Kind.BUNDLE);

  private final Messenger messenger;
  private final ProgressTracker progress;
  private final List<Window> windows;
  private long arrivals;

  PacketBundler(Messenger messenger, ProgressTracker progress) {
    this.messenger = messenger;
    this.progress = progress;
    windows = IntStream.range(0, messenger.peers()).mapToObj(Window::new).toList();
  }

  /** Queues a packet for the next {@link #pump}. */
  void queue(int peer, OutgoingPacket packet) {
    progress.noteWork();
    if (peer == messenger.self()) {
      messenger.send(peer, packet);
      return;
    }
    Window window = windows.get(peer);
    while (window.backlogBytes > MAX_BACKLOG_BYTES) {
      pump();
      if (!window.backlog.isEmpty()) {
        messenger.await(peer, Messenger.PATIENCE_NS);
      }
    }
    window.add(packet);
  }

  boolean isReady(Topic topic, int peer) {
    return windows.get(peer).unacknowledged(topic) < MAX_SUPERSEDED;
  }

  List<Packet> poll(Topic topic) {
    pump();
    return messenger.takeQueued(topic);
  }

  /** How many bundles have come so far. */
  long arrivals() {
    return arrivals;
  }

  /** Waits until something comes, at most so long, for the sake of one peer. */
  void await(int peer, long timeoutNs) {
    messenger.await(peer, timeoutNs);
    pump();
  }

  /** Unpacks what has come, and sends what may go. */
  void pump() {
    messenger.fetch();
    for (Packet bundle : messenger.takeQueued(BUNDLE)) {
      arrivals++;
      windows.get(bundle.from()).unpack(bundle);
    }
    for (Window window : windows) {
      if (window.peer != messenger.self()) {
        window.flush();
      }
    }
  }

  private final class Window {
    final int peer;
    final List<Batch> backlog = new ArrayList<>();

    /** By topic, the numbers of the bundles that its latest packets went or will go in. */
    final Map<Topic, Queue<Long>> carriers = new HashMap<>();

    long backlogBytes;
    long sent;
    long acknowledged;
    long received;
    long receivedAsTold;
    ProgressTracker.Status statusAsTold = progress.own();

    Window(int peer) {
      this.peer = peer;
    }

    void add(OutgoingPacket packet) {
      Batch letter = packet.finish();
      backlog.add(letter);
      backlogBytes += letter.sizeBytes() + LETTER_OVERHEAD_BYTES;
      Queue<Long> bundles = carriers.computeIfAbsent(packet.topic(), unused -> new ArrayDeque<>());
      bundles.add(sent + 1);
      if (bundles.size() > MAX_SUPERSEDED) {
        bundles.remove();
      }
    }

    long unacknowledged(Topic topic) {
      Queue<Long> bundles = carriers.get(topic);
      return bundles == null ? 0 : bundles.stream().filter(bundle -> bundle > acknowledged).count();
    }

    void flush() {
      boolean news = !backlog.isEmpty() || !progress.own().equals(statusAsTold);
      boolean full = news && sent - acknowledged < MAX_BUNDLES;
      if (full || received > receivedAsTold) {
        OutgoingPacket bundle = new OutgoingPacket(BUNDLE, full);
        bundle.body().writeVarLong(received, true);
        receivedAsTold = received;
        if (full) {
          pack(bundle.body());
        }
        messenger.send(peer, bundle);
      }
    }

    /** The status travels with the packets before it, so it can never overtake them. */
    private void pack(Output out) {
      statusAsTold = progress.own();
      RecordCodec.encode(out, statusAsTold);
      for (Batch letter : backlog) {
        out.writeVarInt(letter.frames().size(), true);
        for (byte[] frame : letter.frames()) {
          out.writeVarInt(frame.length, true);
          out.writeBytes(frame);
        }
      }
      backlog.clear();
      backlogBytes = 0;
      sent++;
    }

    void unpack(Packet bundle) {
      Input in = bundle.body();
      acknowledged = in.readVarLong(true);
      if (!bundle.flag()) {
        return;
      }
      received++;
      progress.update(peer, RecordCodec.decode(in, ProgressTracker.Status.class));
      while (!in.end()) {
        List<byte[]> frames = new ArrayList<>();
        for (int left = in.readVarInt(true); left > 0; left--) {
          frames.add(in.readBytes(in.readVarInt(true)));
        }
        messenger.enqueue(Packet.open(peer, new Batch(frames)));
        progress.noteWork();
      }
    }
  }
}
