package org.ghostgrid.core.engine;

import com.carrotsearch.hppc.LongIntHashMap;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskCodec;

/**
 * Finds the addressees of messages, with no broadcast. A hash of an agent's id names its
 * <em>registrar</em>: the peer that its owners tell where it is, and that forwards its messages.
 *
 * <pre>
 * entry: HERE | id  or  GONE | id  or  MESSAGE | ask
 * </pre>
 */
final class PostOffice {
  private static final Topic DIRECTORY = Topic.of(Topic.Kind.DIRECTORY);
  private static final byte HERE = 0;
  private static final byte GONE = 1;
  private static final byte MESSAGE = 2;

  private record Waiting(Ask message, long since) {}

  private final Node node;
  private final int self;

  /** This peer's agents, and the round, from 1, in which each was last seen. */
  private final LongIntHashMap residents = new LongIntHashMap();

  /** The agents that this peer is registrar of. */
  private final Directory directory = new Directory();

  /**
   * Who gave up each agent in this round. One that never rests may be between peers whenever its
   * registrar looks, and then only this peer can pass its messages on.
   */
  private final LongIntHashMap lastOwners = new LongIntHashMap();

  private final List<Waiting> waiting = new ArrayList<>();
  private int rounds;
  private long lastStep;

  PostOffice(Node node, long firstStep) {
    lastStep = firstStep;
    this.node = node;
    self = node.post().self();
  }

  /** If this is the stage of messages, hands those of the step before to the courier. */
  void dispatch(StagePlan stage, long step) {
    if (stage.deliversMail()) {
      node.post().meter().exchanging(() -> swap(stage, step));
    }
  }

  private void swap(StagePlan stage, long step) {
    // After its last step, a peer only forwards; what its own agents send stays undelivered.
    boolean finished = step == lastStep;
    lastStep = step;
    List<Ask> sent = finished ? List.of() : node.crew().takeMessages();
    node.post().meter().asked(sent.size());
    if (node.post().peers() == 1) {
      sent.forEach(message -> node.clock().courier().carry(self, message));
      return;
    }
    Outbox outbox = new Outbox(DIRECTORY);
    register(stage, outbox);
    sent.forEach(message -> post(message, outbox));
    node.clock().exchange(outbox).letters().forEach(this::read);
    waiting.removeIf(this::forward);
    lastOwners.clear();
  }

  private void register(StagePlan stage, Outbox outbox) {
    rounds++;
    for (SpeciesStore store : node.crew().stores()) {
      Columns view = store.view();
      int size = stage.runs(store.species()) ? view.size : 0;
      for (int agent = 0; agent < size; agent++) {
        if (Tags.isOwned(view.tag[agent])) {
          noteResident(view.id[agent], outbox);
        }
      }
    }
    residents.removeAll(
        (id, seen) -> {
          boolean left = seen != rounds;
          if (left && registrarOf(id) == self) {
            strikeOut(id, self);
          } else if (left) {
            entry(outbox, GONE, id).writeLong(id);
          }
          return left;
        });
  }

  private void noteResident(long id, Outbox outbox) {
    boolean known = residents.put(id, rounds) != 0;
    if (!known && registrarOf(id) == self) {
      directory.claim(id, self);
    } else if (!known) {
      entry(outbox, HERE, id).writeLong(id);
    }
  }

  private void post(Ask message, Outbox outbox) {
    if (residents.containsKey(message.targetId)) {
      node.clock().courier().carry(self, message);
      return;
    }
    node.post().meter().askedAcross();
    if (registrarOf(message.targetId) == self) {
      waiting.add(new Waiting(message, node.clock().now()));
    } else {
      AskCodec.write(entry(outbox, MESSAGE, message.targetId), message);
    }
  }

  private Output entry(Outbox outbox, byte kind, long id) {
    Output out = outbox.to(registrarOf(id));
    out.writeByte(kind);
    return out;
  }

  private int registrarOf(long id) {
    return Math.floorMod(Keys.mix(id), node.post().peers());
  }

  private void read(Letter letter) {
    Input in = letter.body();
    while (!in.end()) {
      switch (in.readByte()) {
        case HERE -> directory.claim(in.readLong(), letter.from());
        case GONE -> strikeOut(in.readLong(), letter.from());
        default ->
            waiting.add(new Waiting(AskCodec.read(in, node.crew().plan()), node.clock().now()));
      }
    }
  }

  private void strikeOut(long id, int owner) {
    directory.withdraw(id, owner);
    lastOwners.put(id, owner);
  }

  /** Returns false while word of the addressee may yet come. */
  private boolean forward(Waiting held) {
    int owner = directory.ownerOf(held.message.targetId);
    if (owner == Directory.NOBODY) {
      owner = lastOwners.getOrDefault(held.message.targetId, Directory.NOBODY);
    }
    if (owner != Directory.NOBODY) {
      node.clock().courier().carry(owner, held.message);
    } else if (node.clock().mayStillCome(held.since)) {
      return false;
    } else {
      node.post().meter().droppedMessage();
    }
    return true;
  }
}
