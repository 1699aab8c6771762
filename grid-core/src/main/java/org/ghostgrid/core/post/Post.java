package org.ghostgrid.core.post;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.Delivery;
import org.ghostgrid.core.transport.Transport;

/**
 * Sends letters, and files those that arrive by topic and sender until they are wanted. The clock
 * bounds how many can be waiting, since it bounds how far ahead a sender can be.
 */
public final class Post {
  private static final long PATIENCE_NS = 1_000_000_000;

  private record Tray(Topic topic, int from) {}

  private final Transport transport;
  private final Meter meter;
  private final Map<Tray, Queue<Letter>> trays = new HashMap<>();
  private volatile int awaited = -1;

  public Post(Transport transport, Meter meter) {
    this.transport = transport;
    this.meter = meter;
  }

  public int self() {
    return transport.self();
  }

  public int peers() {
    return transport.peers();
  }

  public Meter meter() {
    return meter;
  }

  /** The peer that this one is now waiting for, or -1. Any thread may ask. */
  public int awaited() {
    return awaited;
  }

  /** Sends a letter, which may be to this peer itself. */
  public void send(int peer, Draft draft) {
    Batch batch = draft.seal();
    if (peer == self()) {
      file(Letter.open(peer, batch));
    } else {
      meter.sent(batch.sizeBytes());
      transport.send(peer, batch);
    }
  }

  /** Waits for a letter. The peer's watchdog bounds the wait, by failing the transport. */
  public Letter take(Topic topic, int from) {
    Queue<Letter> tray = tray(topic, from);
    if (tray.isEmpty()) {
      long startNs = System.nanoTime();
      awaited = from;
      while (tray.isEmpty()) {
        Delivery delivery = transport.receive(PATIENCE_NS);
        if (delivery != null) {
          file(Letter.open(delivery.from(), delivery.batch()));
        }
      }
      awaited = -1;
      meter.waited(System.nanoTime() - startNs);
    }
    return tray.remove();
  }

  private void file(Letter letter) {
    tray(letter.topic(), letter.from()).add(letter);
  }

  private Queue<Letter> tray(Topic topic, int from) {
    return trays.computeIfAbsent(new Tray(topic, from), unused -> new ArrayDeque<>(2));
  }
}
