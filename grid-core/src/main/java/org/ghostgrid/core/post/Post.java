package org.ghostgrid.core.post;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.Delivery;
import org.ghostgrid.core.transport.Transport;

/**
 * Sends letters, and files those that arrive by topic and sender until they are wanted. The clock
 * bounds how many can be waiting, since it bounds how far ahead a sender can be.
 */
public final class Post implements Channel {
  /** How long one wait lasts. The peer's watchdog bounds their number, by failing the transport. */
  public static final long PATIENCE_NS = 1_000_000_000;

  private final Transport transport;
  private final Meter meter;
  private final Map<Topic, Map<Integer, Queue<Letter>>> trays = new HashMap<>();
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

  @Override
  public void send(int peer, Draft draft) {
    Batch batch = draft.seal();
    if (peer == self()) {
      file(Letter.open(peer, batch));
    } else {
      meter.sent(batch.sizeBytes());
      transport.send(peer, batch);
    }
  }

  @Override
  public List<Letter> collect(Topic topic, int from, int to) {
    return IntStream.range(from, to).mapToObj(peer -> take(topic, peer)).toList();
  }

  /** An exchange in lockstep, whatever the clock: all write to all, even with nothing to say. */
  public Mail allToAll(Outbox outbox) {
    int[] others = IntStream.range(0, peers()).filter(peer -> peer != self()).toArray();
    for (int peer : others) {
      Draft draft = outbox.drafts().get(peer);
      send(peer, draft == null ? new Draft(outbox.topic(), outbox.flag()) : draft);
    }
    List<Letter> letters = new ArrayList<>();
    boolean anyFlag = outbox.flag();
    for (int peer : others) {
      Letter letter = take(outbox.topic(), peer);
      anyFlag |= letter.flag();
      if (!letter.body().end()) {
        letters.add(letter);
      }
    }
    return new Mail(letters, anyFlag);
  }

  /** Waits for a letter. */
  public Letter take(Topic topic, int from) {
    Queue<Letter> tray = tray(topic, from);
    while (tray.isEmpty()) {
      await(from, PATIENCE_NS);
    }
    return tray.remove();
  }

  /** Waits for any letter, at most so long, for the sake of one peer. */
  public void await(int peer, long timeoutNs) {
    long startNs = System.nanoTime();
    awaited = peer;
    receive(timeoutNs);
    awaited = -1;
    meter.waited(System.nanoTime() - startNs);
  }

  /** Files what has arrived, without waiting. */
  public void fetch() {
    int fetched = 0;
    while (fetched < Transport.WINDOW * (peers() - 1) && receive(0)) {
      fetched++;
    }
  }

  /** Takes the letters already filed on a topic, by sender. */
  public List<Letter> takeFiled(Topic topic) {
    List<Letter> letters = new ArrayList<>();
    for (Queue<Letter> tray : trays.getOrDefault(topic, Map.of()).values()) {
      letters.addAll(tray);
      tray.clear();
    }
    return letters;
  }

  public boolean hasFiled(Topic topic, int from) {
    return !tray(topic, from).isEmpty();
  }

  public void file(Letter letter) {
    tray(letter.topic(), letter.from()).add(letter);
  }

  private boolean receive(long timeoutNs) {
    Delivery delivery = transport.receive(timeoutNs);
    if (delivery != null) {
      file(Letter.open(delivery.from(), delivery.batch()));
    }
    return delivery != null;
  }

  private Queue<Letter> tray(Topic topic, int from) {
    return trays
        .computeIfAbsent(topic, unused -> new TreeMap<>())
        .computeIfAbsent(from, unused -> new ArrayDeque<>(2));
  }
}
