package org.ghostgrid.core.exchange;

import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Consumer;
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
  private final int[] children;
  private volatile int awaited = -1;

  public Messenger(Transport transport, CostMeter meter) {
    this.transport = transport;
    this.meter = meter;
    children = PeerTree.childrenOf(transport.self(), transport.peers());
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
    send(peer, packet.finish());
  }

  private void send(int peer, Batch batch) {
    if (peer == self()) {
      accept(peer, batch);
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
   * In lockstep, sends a packet from peer 0 to all, itself included, down the {@link PeerTree}.
   * Broadcasts keep their order among themselves, whatever their topics.
   */
  public void broadcast(Topic topic, boolean flag, Consumer<Output> body) {
    OutgoingPacket packet = OutgoingPacket.broadcast(topic, flag);
    body.accept(packet.body());
    send(0, packet);
  }

  /** In lockstep, waits for a packet from each child in the tree. */
  public List<Packet> takeFromChildren(Topic topic) {
    return IntStream.of(children).mapToObj(child -> take(topic, child)).toList();
  }

  /** Passes on to the parent what stands for this peer and all below it. Peer 0 keeps it. */
  public void sendUp(Topic topic, boolean flag, Consumer<Output> body) {
    if (self() != 0) {
      OutgoingPacket packet = new OutgoingPacket(topic, flag);
      body.accept(packet.body());
      send(PeerTree.parentOf(self()), packet);
    }
  }

  /**
   * In lockstep, combines a row of numbers from each peer, place by place, and gives all the
   * result.
   */
  public long[] reduce(Topic.Kind kind, long[] own, LongBinaryOperator combine) {
    if (peers() == 1) {
      return own;
    }
    long[] all = own.clone();
    for (Packet packet : takeFromChildren(new Topic(kind, 0))) {
      long[] more = packet.body().readLongs(all.length, false);
      Arrays.setAll(all, k -> combine.applyAsLong(all[k], more[k]));
    }
    Consumer<Output> row = out -> out.writeLongs(all, 0, all.length, false);
    sendUp(new Topic(kind, 0), false, row);
    Topic result = new Topic(kind, 1);
    if (self() == 0) {
      broadcast(result, false, row);
    }
    return take(result, 0).body().readLongs(own.length, false);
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
      accept(delivery.from(), delivery.batch());
    }
    return delivery != null;
  }

  private void accept(int from, Batch batch) {
    Packet packet = Packet.open(from, batch);
    if (packet.topic().equals(Packet.BROADCAST)) {
      for (int child : children) {
        send(child, batch);
      }
      packet = packet.unwrapped();
    }
    enqueue(packet);
  }

  private Queue<Packet> queue(Topic topic, int from) {
    return queues
        .computeIfAbsent(topic, unused -> new TreeMap<>())
        .computeIfAbsent(from, unused -> new ArrayDeque<>(2));
  }
}
