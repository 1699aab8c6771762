package org.ghostgrid.core.engine;

import com.carrotsearch.hppc.LongLongHashMap;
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
 * entry: HERE | id | version (varint)  or  GONE | id  or  MESSAGE | ask
 * </pre>
 *
 * The version grows with the agent's own step count, as word from two owners may come out of order.
 */
final class PostOffice {
  private static final Topic DIRECTORY = Topic.of(Topic.Kind.DIRECTORY);
  private static final byte HERE = 0;
  private static final byte GONE = 1;
  private static final byte MESSAGE = 2;
  private static final int PEER_BITS = 20;
  private static final long UNKNOWN = -1;

  private record Waiting(Ask message, long since) {}

  private final Node node;
  private final int self;

  /** This peer's agents: the lead that each was registered with, and when it was last seen. */
  private final LongLongHashMap residents = new LongLongHashMap();

  /** The agents that this peer is registrar of: a version and, in the low bits, the owner. */
  private final LongLongHashMap directory = new LongLongHashMap();

  private final List<Waiting> waiting = new ArrayList<>();
  private int rounds;
  private long lastStep;

  PostOffice(Node node) {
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
    if (node.post().peers() == 1) {
      sent.forEach(message -> node.clock().courier().carry(self, message));
      return;
    }
    Outbox outbox = new Outbox(DIRECTORY);
    register(stage, 2 * step + (finished ? 1 : 0), outbox);
    sent.forEach(message -> post(message, outbox));
    node.clock().exchange(outbox).letters().forEach(this::read);
    waiting.removeIf(this::forward);
  }

  private void register(StagePlan stage, long version, Outbox outbox) {
    rounds++;
    for (SpeciesStore store : node.crew().stores()) {
      Columns view = store.view();
      int size = stage.runs(store.species()) ? view.size : 0;
      for (int agent = 0; agent < size; agent++) {
        if (Tags.isOwned(view.tag[agent])) {
          noteResident(view.id[agent], Tags.leadOf(view.tag[agent]), version, outbox);
        }
      }
    }
    residents.removeAll(
        (id, seen) -> {
          boolean left = (int) seen != rounds;
          if (left && registrarOf(id) == self) {
            strikeOut(id, self);
          } else if (left) {
            entry(outbox, GONE, id).writeLong(id);
          }
          return left;
        });
  }

  /** An agent that has been away and back since the last look has another lead. */
  private void noteResident(long id, int lead, long version, Outbox outbox) {
    int slot = residents.indexOf(id);
    boolean known = residents.indexExists(slot) && residents.indexGet(slot) >> 32 == lead;
    residents.put(id, (long) lead << 32 | Integer.toUnsignedLong(rounds));
    if (!known && registrarOf(id) == self) {
      enter(id, version + 2L * lead, self);
    } else if (!known) {
      Output out = entry(outbox, HERE, id);
      out.writeLong(id);
      out.writeVarLong(version + 2L * lead, true);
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
        case HERE -> enter(in.readLong(), in.readVarLong(true), letter.from());
        case GONE -> strikeOut(in.readLong(), letter.from());
        default ->
            waiting.add(new Waiting(AskCodec.read(in, node.crew().plan()), node.clock().now()));
      }
    }
  }

  private void enter(long id, long version, int owner) {
    if (directory.getOrDefault(id, UNKNOWN) >> PEER_BITS <= version) {
      directory.put(id, version << PEER_BITS | owner);
    }
  }

  private void strikeOut(long id, int owner) {
    if (ownerOf(id) == owner) {
      directory.remove(id);
    }
  }

  private int ownerOf(long id) {
    long entry = directory.getOrDefault(id, UNKNOWN);
    return entry == UNKNOWN ? -1 : (int) (entry & ((1 << PEER_BITS) - 1));
  }

  /** Returns false while word of the addressee may yet come. */
  private boolean forward(Waiting held) {
    int owner = ownerOf(held.message.targetId);
    if (owner >= 0) {
      node.clock().courier().carry(owner, held.message);
    } else if (node.clock().mayStillCome(held.since)) {
      return false;
    } else {
      node.post().meter().droppedMessage();
    }
    return true;
  }
}
