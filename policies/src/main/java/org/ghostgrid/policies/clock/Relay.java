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
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.transport.Batch;

/**
 * Lets a fast peer write to a slow one without waiting for it. Letters go in bundles, of which only
 * a few may be unacknowledged; meanwhile they gather in a backlog, which the next bundle takes
 * whole.
 *
 * <pre>
 * bundles received (varint) | if flagged: status | letters, each as frames (varint) of length (varint) and bytes
 * </pre>
 *
 * An unflagged bundle only acknowledges, and needs no acknowledgement itself.
 */
final class Relay {
  /** With as many bare acknowledgements, this stays well inside the transport's window. */
  private static final int MAX_BUNDLES = 8;

  /** How many letters of a superseding topic may be unacknowledged. */
  private static final int MAX_SUPERSEDED = 2;

  /**
   * Migrants and requests cannot be dropped, so past this a peer has to wait, whatever the clock.
   */
  private static final long MAX_BACKLOG_BYTES = 32 << 20;

  /** What a letter in the backlog costs beyond its bytes. */
  private static final int LETTER_OVERHEAD_BYTES = 96;

  private static final Topic BUNDLE = Topic.of(Topic.Kind.BUNDLE);

  private final Post post;
  private final Progress progress;
  private final List<Link> links;
  private long arrivals;

  Relay(Post post, Progress progress) {
    this.post = post;
    this.progress = progress;
    links = IntStream.range(0, post.peers()).mapToObj(Link::new).toList();
  }

  /** Queues a letter for the next {@link #pump}. */
  void queue(int peer, Draft draft) {
    progress.noteWork();
    if (peer == post.self()) {
      post.send(peer, draft);
      return;
    }
    Link link = links.get(peer);
    while (link.backlogBytes > MAX_BACKLOG_BYTES) {
      pump();
      if (!link.backlog.isEmpty()) {
        post.await(peer, Post.PATIENCE_NS);
      }
    }
    link.add(draft);
  }

  boolean isReady(Topic topic, int peer) {
    return links.get(peer).unacknowledged(topic) < MAX_SUPERSEDED;
  }

  List<Letter> poll(Topic topic) {
    pump();
    return post.takeFiled(topic);
  }

  /** How many bundles have come so far. */
  long arrivals() {
    return arrivals;
  }

  /** Waits until something comes, at most so long, for the sake of one peer. */
  void await(int peer, long timeoutNs) {
    post.await(peer, timeoutNs);
    pump();
  }

  /** Unpacks what has come, and sends what may go. */
  void pump() {
    post.fetch();
    for (Letter bundle : post.takeFiled(BUNDLE)) {
      arrivals++;
      links.get(bundle.from()).unpack(bundle);
    }
    for (Link link : links) {
      if (link.peer != post.self()) {
        link.flush();
      }
    }
  }

  private final class Link {
    final int peer;
    final List<Batch> backlog = new ArrayList<>();

    /** By topic, the numbers of the bundles that its latest letters went or will go in. */
    final Map<Topic, Queue<Long>> carriers = new HashMap<>();

    long backlogBytes;
    long sent;
    long acknowledged;
    long received;
    long receivedAsTold;
    Progress.Status statusAsTold = progress.own();

    Link(int peer) {
      this.peer = peer;
    }

    void add(Draft draft) {
      Batch letter = draft.seal();
      backlog.add(letter);
      backlogBytes += letter.sizeBytes() + LETTER_OVERHEAD_BYTES;
      Queue<Long> bundles = carriers.computeIfAbsent(draft.topic(), unused -> new ArrayDeque<>());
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
        Draft bundle = new Draft(BUNDLE, full);
        bundle.body().writeVarLong(received, true);
        receivedAsTold = received;
        if (full) {
          pack(bundle.body());
        }
        post.send(peer, bundle);
      }
    }

    /** The status travels with the letters before it, so it can never overtake them. */
    private void pack(Output out) {
      statusAsTold = progress.own();
      statusAsTold.write(out);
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

    void unpack(Letter bundle) {
      Input in = bundle.body();
      acknowledged = in.readVarLong(true);
      if (!bundle.flag()) {
        return;
      }
      received++;
      progress.hear(peer, Progress.Status.read(in));
      while (!in.end()) {
        List<byte[]> frames = new ArrayList<>();
        for (int left = in.readVarInt(true); left > 0; left--) {
          frames.add(in.readBytes(in.readVarInt(true)));
        }
        post.file(Letter.open(peer, new Batch(frames)));
        progress.noteWork();
      }
    }
  }
}
