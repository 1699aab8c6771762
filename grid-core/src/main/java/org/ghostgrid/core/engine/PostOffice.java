package org.ghostgrid.core.engine;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.AskTableCodec;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;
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
final class PostOffice {
  private static final Topic DIRECTORY = Topic.of(Topic.Kind.DIRECTORY);
  private static final byte HERE = 0;
  private static final byte GONE = 1;
  private static final byte MESSAGES = 2;

  private record Waiting(Ask message, long since) {}

  private final Node node;
  private final Crew crew;
  private final int self;
  private final int peers;
  private final List<SpeciesStore> addressees;
  private final @Nullable Registrars registrars;

  /** The other peers' agents that this one is registrar of. */
  private final Directory directory = new Directory();

  /**
   * Who gave up each agent in this round. One that never rests may be between peers whenever its
   * registrar looks, and then only this peer can pass its messages on.
   */
  private LongIntHashMap lastOwners = new LongIntHashMap();

  private List<Waiting> waiting = new ArrayList<>();
  private final PeerGroups groups;
  private long lastStep;

  /** Under any clock, all peers make theirs together, once they have their first agents. */
  PostOffice(Node node, long firstStep) {
    lastStep = firstStep;
    this.node = node;
    crew = node.crew();
    self = node.post().self();
    peers = node.post().peers();
    groups = new PeerGroups(crew.workers(), peers);
    addressees =
        crew.stores().stream()
            .filter(store -> peers > 1 && crew.plan().getsMessages(store.species()))
            .toList();
    registrars = addressees.isEmpty() ? null : new Registrars(node.post(), addressees);
    for (SpeciesStore store : addressees) {
      store.slots().trackMovements(slot -> registrarOf(store.slots().id(slot)) != self);
    }
  }

  private int registrarOf(long id) {
    return Objects.requireNonNull(registrars).of(id);
  }

  /**
   * The messages of the step before, in the first round. Those for other peers' agents have no
   * target, and are with the courier.
   */
  AskTable collect(Moment round) {
    if (round.round() > 0) {
      return new AskTable(round.stage());
    }
    // After its last step, a peer only forwards; what its own agents send stays undelivered.
    AskTable mail =
        round.step() == lastStep ? new AskTable(round.stage()) : crew.takeAsks(round.stage());
    lastStep = round.step();
    Meter meter = node.post().meter();
    meter.asked(mail.size());
    if (peers == 1) {
      crew.findAddressees(mail, 0);
      meter.droppedMessages(mail.countWithoutTarget(0));
    } else {
      meter.exchanging(() -> swap(mail));
    }
    return mail;
  }

  private void swap(AskTable mail) {
    Outbox outbox = new Outbox(DIRECTORY);
    addressees.forEach(store -> register(store.slots().takeMovements(), outbox));
    // With no branch, a message that has found its target is for no peer.
    IntList[] byRegistrar =
        groups.of(
            mail.size(),
            crew.addresseeFinder(mail),
            row -> registrarOf(mail.targetId(row)) | ~mail.target[row] >> 31);
    for (int peer = 0; peer < peers; peer++) {
      node.post().meter().askedAcross(byRegistrar[peer].size());
      if (peer != self && byRegistrar[peer].size() > 0) {
        outbox.to(peer).writeByte(MESSAGES);
        AskTableCodec.write(outbox.to(peer), mail, byRegistrar[peer]);
      }
    }
    List<Waiting> waited = waiting;
    waiting = new ArrayList<>();
    int first = mail.size();
    waited.forEach(held -> mail.add(held.message, AskTable.ELSEWHERE, AskTable.ELSEWHERE));
    node.clock().exchange(outbox).letters().forEach(letter -> read(letter, mail));
    crew.findAddressees(mail, first);
    IntList rows = byRegistrar[self];
    crew.workers()
        .select(mail.size() - first, k -> mail.target[first + k] == AskTable.ELSEWHERE)
        .forEach(k -> rows.add(first + k));
    long now = node.clock().now();
    forward(
        mail,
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

  private void read(Letter letter, AskTable mail) {
    Input in = letter.body();
    while (!in.end()) {
      byte kind = in.readByte();
      if (kind == MESSAGES) {
        AskTableCodec.read(in, mail);
      } else {
        note(kind == HERE, in.readLong(), letter.from());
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
  private void forward(AskTable mail, IntList rows, IntToLongFunction since) {
    IntList[] byOwner =
        groups.of(rows.size(), (worker, from, to) -> {}, k -> ownerOf(mail.targetId(rows.get(k))));
    int unknown = rows.size();
    for (int peer = 0; peer < peers; peer++) {
      if (byOwner[peer].size() > 0) {
        byOwner[peer].replaceAll(rows::get);
        node.clock().courier().carry(peer, mail, byOwner[peer]);
        unknown -= byOwner[peer].size();
      }
    }
    for (int k = 0; unknown > 0 && k < rows.size(); k++) {
      int row = rows.get(k);
      if (groups.peerOf(k) != Directory.NOBODY) {
        continue;
      }
      if (node.clock().mayStillCome(since.applyAsLong(row))) {
        waiting.add(new Waiting(mail.get(row), since.applyAsLong(row)));
      } else {
        node.post().meter().droppedMessages(1);
      }
    }
  }

  private int ownerOf(long id) {
    int owner = directory.ownerOf(id);
    return owner == Directory.NOBODY ? lastOwners.getOrDefault(id, Directory.NOBODY) : owner;
  }
}
