package org.ghostgrid.core.message;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.ghostgrid.core.agree.AskTableCodec;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.PeerGroups;
import org.jspecify.annotations.Nullable;

/**
 * Finds the addressees of messages, with no broadcast. An agent's id names its {@linkplain
 * Registrars registrar}: the peer that its owners tell when it comes and goes, and that forwards
 * its messages.
 *
 * <pre>
 * entry: HERE | id  or  GONE | id  or  MESSAGES | rows of a table
 * </pre>
 */
public final class MessageRouter {
  private static final Topic DIRECTORY = Topic.of(Topic.Kind.DIRECTORY);
  private static final byte HERE = 0;
  private static final byte GONE = 1;
  private static final byte MESSAGES = 2;

  private record Waiting(Ask message, long since) {}

  private final PeerContext context;
  private final AgentExecutor executor;
  private final int self;
  private final int peers;
  private final List<SpeciesStore> addressees;
  private final @Nullable Registrars registrars;

  /** The other peers' agents that this one is registrar of. */
  private final OwnerDirectory directory = new OwnerDirectory();

  /**
   * Who gave up each agent in this round. One that never rests may be between peers whenever its
   * registrar looks, and then only this peer can pass its messages on.
   */
  private LongIntHashMap lastOwners = new LongIntHashMap();

  private List<Waiting> waiting = new ArrayList<>();
  private final PeerGroups groups;
  private long lastStep;

  /** Under any clock, all peers make theirs together, once they have their first agents. */
  public MessageRouter(PeerContext context, long firstStep) {
    lastStep = firstStep;
    this.context = context;
    executor = context.executor();
    self = context.self();
    peers = context.peers();
    groups = new PeerGroups(executor.workers(), peers);
    addressees =
        executor.stores().stream()
            .filter(store -> peers > 1 && executor.plan().getsMessages(store.species()))
            .toList();
    registrars = addressees.isEmpty() ? null : new Registrars(context.messenger(), addressees);
    for (SpeciesStore store : addressees) {
      store.slots().trackMovements(slot -> registrarOf(store.slots().id(slot)) != self);
    }
  }

  private int registrarOf(long id) {
    return Objects.requireNonNull(registrars).of(id);
  }

  /**
   * The messages of the step before, in the first round. Those for other peers' agents have no
   * target, and are with the carrier.
   */
  public AskTable collect(Moment round) {
    if (round.round() > 0) {
      return new AskTable(round.stage());
    }
    // After its last step, a peer only forwards; what its own agents send stays undelivered.
    AskTable messages =
        round.step() == lastStep ? new AskTable(round.stage()) : executor.takeAsks(round.stage());
    lastStep = round.step();
    CostMeter meter = context.meter();
    meter.add(Counter.INTERACTIONS, messages.size());
    if (peers == 1) {
      executor.findAddressees(messages, 0);
      meter.add(Counter.DROPPED_MESSAGES, messages.countWithoutTarget(0));
    } else {
      meter.exchanging(() -> swap(messages));
    }
    return messages;
  }

  private void swap(AskTable messages) {
    Outbox outbox = new Outbox(DIRECTORY);
    addressees.forEach(store -> register(store.slots().takeMovements(), outbox));
    // With no branch, a message that has found its target is for no peer.
    IntList[] byRegistrar =
        groups.of(
            messages.size(),
            executor.addresseeFinder(messages),
            row -> registrarOf(messages.targetId(row)) | ~messages.target[row] >> 31);
    for (int peer = 0; peer < peers; peer++) {
      context.meter().add(Counter.EXTERNAL_INTERACTIONS, byRegistrar[peer].size());
      if (peer != self && byRegistrar[peer].size() > 0) {
        outbox.to(peer).writeByte(MESSAGES);
        AskTableCodec.write(outbox.to(peer), messages, byRegistrar[peer]);
      }
    }
    List<Waiting> waited = waiting;
    waiting = new ArrayList<>();
    int first = messages.size();
    waited.forEach(held -> messages.add(held.message, AskTable.ELSEWHERE, AskTable.ELSEWHERE));
    context.clock().exchange(outbox).packets().forEach(packet -> read(packet, messages));
    executor.findAddressees(messages, first);
    IntList rows = byRegistrar[self];
    executor
        .workers()
        .select(messages.size() - first, k -> messages.target[first + k] == AskTable.ELSEWHERE)
        .forEach(k -> rows.add(first + k));
    long now = context.clock().now();
    forward(
        messages,
        rows,
        row -> row >= first && row - first < waited.size() ? waited.get(row - first).since : now);
    lastOwners = new LongIntHashMap();
  }

  private void register(LongIntHashMap movements, Outbox outbox) {
    for (LongIntCursor agent : movements) {
      int registrar = registrarOf(agent.key);
      if (agent.value < 0 && registrar == self) {
        lastOwners.put(agent.key, self);
      } else if (agent.value != 0 && registrar != self) {
        Output out = outbox.to(registrar);
        out.writeByte(agent.value > 0 ? HERE : GONE);
        out.writeLong(agent.key);
      }
    }
  }

  private void read(Packet packet, AskTable messages) {
    Input in = packet.body();
    while (!in.end()) {
      byte kind = in.readByte();
      if (kind == MESSAGES) {
        AskTableCodec.read(in, messages);
      } else {
        note(kind == HERE, in.readLong(), packet.from());
      }
    }
  }

  private void note(boolean isThere, long id, int owner) {
    if (isThere) {
      directory.claim(id, owner);
    } else {
      directory.withdraw(id, owner);
      lastOwners.put(id, owner);
    }
  }

  /** Passes on messages for the agents that this peer is registrar of, or holds or drops them. */
  private void forward(AskTable messages, IntList rows, IntToLongFunction since) {
    IntList[] byOwner =
        groups.of(
            rows.size(), (worker, from, to) -> {}, k -> ownerOf(messages.targetId(rows.get(k))));
    int unknown = rows.size();
    for (int peer = 0; peer < peers; peer++) {
      if (byOwner[peer].size() > 0) {
        byOwner[peer].replaceAll(rows::get);
        context.clock().carrier().carry(peer, messages, byOwner[peer]);
        unknown -= byOwner[peer].size();
      }
    }
    for (int k = 0; unknown > 0 && k < rows.size(); k++) {
      int row = rows.get(k);
      if (groups.peerOf(k) != OwnerDirectory.NOBODY) {
        continue;
      }
      if (context.clock().mayStillCome(since.applyAsLong(row))) {
        waiting.add(new Waiting(messages.get(row), since.applyAsLong(row)));
      } else {
        context.meter().add(Counter.DROPPED_MESSAGES, 1);
      }
    }
  }

  private int ownerOf(long id) {
    int owner = directory.ownerOf(id);
    return owner == OwnerDirectory.NOBODY
        ? lastOwners.getOrDefault(id, OwnerDirectory.NOBODY)
        : owner;
  }
}
