package org.ghostgrid.core.exchange;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.ghostgrid.core.exchange.Outbox.ExchangeResult;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;

/**
 * Sends packets, and queues those that arrive by topic and sender until they are wanted. The clock
 * bounds how many can be waiting, since it bounds how far ahead a sender can be.
 */
public final class Messenger implements PacketChannel {
  /** How long one wait lasts. The peer's watchdog bounds their number, by failing the transport. */
  public static final long PATIENCE_NS = 1_000_000_000;

  private final Transport transport;
  private final CostMeter meter;
  private final Map<Topic, Map<Integer, Queue<Packet>>> queues = new HashMap<>();
  private volatile int awaited = -1;

  public Messenger(Transport transport, CostMeter meter) {
    this.transport = transport;
    this.meter = meter;
  }

  public int self() {
    return transport.self();
  }

  @Override
  public int peers() {
    return transport.peers();
  }

  public CostMeter meter() {
    return meter;
  }

  /** The peer that this one is now waiting for, or -1. Any thread may ask. */
  public int awaited() {
    return awaited;
  }

  @Override
  public void send(int peer, OutgoingPacket packet) {
    Batch batch = packet.finish();
    if (peer == self()) {
      enqueue(Packet.open(peer, batch));
    } else {
      meter.add(Counter.BYTES_SENT, batch.sizeBytes());
      meter.add(Counter.MESSAGES_SENT, 1);
      transport.send(peer, batch);
    }
  }

  @Override
  public List<Packet> collect(Topic topic, int from, int to) {
    return IntStream.range(from, to).mapToObj(peer -> take(topic, peer)).toList();
  }

  /** An exchange in lockstep, whatever the clock: all write to all, even with nothing to say. */
  public ExchangeResult allToAll(Outbox outbox) {
    int[] others = IntStream.range(0, peers()).filter(peer -> peer != self()).toArray();
    for (int peer : others) {
      OutgoingPacket packet = outbox.packets().get(peer);
      send(peer, packet == null ? new OutgoingPacket(outbox.topic(), outbox.flags()) : packet);
    }
    List<Packet> packets = new ArrayList<>();
    long flags = outbox.flags();
    for (int peer : others) {
      Packet packet = take(outbox.topic(), peer);
      flags |= packet.flags();
      if (!packet.body().end()) {
        packets.add(packet);
      }
    }
    return new ExchangeResult(packets, flags);
  }

  /**
   * In lockstep, has peer 0 combine a row of numbers from each peer, place by place, and returns
   * the result to all.
   */
  public long[] reduce(Topic.Kind kind, long[] own, LongBinaryOperator combine) {
    if (peers() == 1) {
      return own;
    }
    OutgoingPacket part = new OutgoingPacket(new Topic(kind, 0));
    part.body().writeLongs(own, 0, own.length, false);
    send(0, part);
    Topic result = new Topic(kind, 1);
    if (self() == 0) {
      long[] all =
          collect(part.topic(), 0, peers()).stream()
              .map(packet -> packet.body().readLongs(own.length, false))
              .reduce(
                  (some, more) -> {
                    Arrays.setAll(some, k -> combine.applyAsLong(some[k], more[k]));
                    return some;
                  })
              .orElseThrow();
      sendToAll(result, false, out -> out.writeLongs(all, 0, all.length, false));
    }
    return collect(result, 0, 1).get(0).body().readLongs(own.length, false);
  }

  /** Waits for a packet. */
  public Packet take(Topic topic, int from) {
    Queue<Packet> queue = queue(topic, from);
    while (queue.isEmpty()) {
      await(from, PATIENCE_NS);
    }
    return queue.remove();
  }

  /** Waits for any packet, at most so long, for the sake of one peer. */
  public void await(int peer, long timeoutNs) {
    long startNs = System.nanoTime();
    awaited = peer;
    receive(timeoutNs);
    awaited = -1;
    meter.waited(System.nanoTime() - startNs);
  }

  /** Queues what has arrived, without waiting. */
  public void fetch() {
    int fetched = 0;
    while (fetched < Transport.WINDOW * (peers() - 1) && receive(0)) {
      fetched++;
    }
  }

  /** Takes the packets already queued on a topic, by sender. */
  public List<Packet> takeQueued(Topic topic) {
    List<Packet> packets = new ArrayList<>();
    for (Queue<Packet> queue : queues.getOrDefault(topic, Map.of()).values()) {
      packets.addAll(queue);
      queue.clear();
    }
    return packets;
  }

  public boolean hasQueued(Topic topic, int from) {
    return !queue(topic, from).isEmpty();
  }

  public void enqueue(Packet packet) {
    queue(packet.topic(), packet.from()).add(packet);
  }

  private boolean receive(long timeoutNs) {
    Delivery delivery = transport.receive(timeoutNs);
    if (delivery != null) {
      enqueue(Packet.open(delivery.from(), delivery.batch()));
    }
    return delivery != null;
  }

  private Queue<Packet> queue(Topic topic, int from) {
    return queues
        .computeIfAbsent(topic, unused -> new TreeMap<>())
        .computeIfAbsent(from, unused -> new ArrayDeque<>(2));
  }
}
