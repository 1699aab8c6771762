package org.ghostgrid.core.link;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ghostgrid.core.link.Notice.Kind;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Mail;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.IdIndex;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.TieEdits;
import org.ghostgrid.core.store.Ties;
import org.ghostgrid.core.turn.Crew;

/**
 * Carries notices and acts on them. Each agent that can be linked is known to its
 * <em>registrar</em>, a peer named by a hash of its id, so a link can be made to any id.
 *
 * <p>The far end of a new link is tied first, so a link to the dead is never made. Notices between
 * two peers keep their order, which is all that a loose clock needs while no agent changes peers.
 */
final class Switchboard {
  private record Waiting(Notice find, long since) {}

  private final Node node;
  private final int self;
  private final List<SpeciesStore> storeByLane = new ArrayList<>();
  private final List<TieEdits> edits;

  /** The owners of the agents that this peer is registrar of. */
  private final LongIntHashMap owners = new LongIntHashMap();

  private final List<Waiting> waiting = new ArrayList<>();
  private Outbox outbox;

  /** Whether anything was posted since the last exchange. */
  private boolean busy;

  Switchboard(Node node, Topic topic) {
    this.node = node;
    self = node.post().self();
    outbox = new Outbox(topic, true);
    Crew crew = node.crew();
    for (NetworkPlan<?, ?> network : crew.plan().networks()) {
      storeByLane.add(crew.store(network.from()));
      storeByLane.add(crew.store(network.to()));
    }
    edits = crew.stores().stream().map(TieEdits::new).toList();
  }

  /** Says which topic the coming notices go on. There must be none in hand. */
  void switchTo(Topic topic) {
    outbox = new Outbox(topic, true);
  }

  void register(Kind kind, long agent, int owner) {
    if (node.post().peers() > 1) {
      post(registrarOf(agent), Notice.about(kind, agent, owner));
    }
  }

  /** Makes a link that an own agent is to have the given tie for. */
  void link(long agent, long other, double weight, long mark) {
    Notice notice = new Notice(Kind.LINK, agent, other, weight, mark).reversed(Kind.LINK, self);
    if (storeOf(notice).findOwn(other) != IdIndex.ABSENT) {
      act(notice);
    } else if (node.post().peers() > 1) {
      post(registrarOf(other), notice.as(Kind.FIND));
    }
  }

  /** Cuts both ends of an own agent's tie. */
  void cut(long agent, long other, double weight, long mark) {
    Notice notice = new Notice(Kind.CUT, agent, other, weight, mark);
    act(notice);
    post(notice.peer(), notice.reversed(Kind.CUT, self));
  }

  void post(int peer, Notice notice) {
    if (peer == self) {
      act(notice);
    } else {
      notice.write(outbox.to(peer));
      busy = true;
    }
  }

  /** Exchanges notices until none is left, and then edits the ties. */
  void clear(Function<Outbox, Mail> exchange) {
    boolean again = true;
    while (again) {
      again = swap(exchange) || busy;
    }
    edits.forEach(ofSpecies -> ofSpecies.apply(node.crew().workers()));
  }

  /** Exchanges once, and returns whether any peer had something to say. */
  boolean swap(Function<Outbox, Mail> exchange) {
    Outbox full = busy ? outbox : new Outbox(outbox.topic(), false);
    outbox = new Outbox(outbox.topic(), true);
    busy = false;
    Mail mail = exchange.apply(full);
    for (Letter letter : mail.letters()) {
      while (!letter.body().end()) {
        act(Notice.read(letter.body()));
      }
    }
    // Only now, since word of an agent may come in the same exchange as a link to it.
    waiting.removeIf(this::passOn);
    return mail.anyFlag();
  }

  private boolean passOn(Waiting held) {
    int owner = owners.getOrDefault(held.find.agent(), -1);
    if (owner >= 0) {
      post(owner, held.find.as(Kind.LINK));
    }
    return owner >= 0 || !node.clock().mayStillCome(held.since);
  }

  private void act(Notice notice) {
    switch (notice.kind()) {
      case HERE -> owners.put(notice.agent(), notice.peer());
      case GONE -> owners.remove(notice.agent());
      case FIND -> {
        waiting.add(new Waiting(notice, node.clock().now()));
        busy = true;
      }
      default -> actOnTie(notice);
    }
  }

  private void actOnTie(Notice notice) {
    SpeciesStore store = storeOf(notice);
    int agent = store.findOwn(notice.agent());
    if (agent == IdIndex.ABSENT) {
      if (notice.kind() == Kind.LINKED) {
        post(notice.peer(), notice.reversed(Kind.CUT, self));
      }
      return;
    }
    TieEdits pending = edits.get(store.species().index());
    switch (notice.kind()) {
      case CUT -> pending.cut(agent, notice.other(), notice.weight(), notice.mark());
      case MOVED -> {
        long[] ties = store.live().tiesAt(agent);
        int tie = Ties.find(ties, notice.other(), notice.weight(), notice.mark());
        Ties.setPeer(ties, tie, notice.peer());
        store.markRelinked();
      }
      default -> pending.add(agent, notice.other(), notice.weight(), notice.mark());
    }
    if (notice.kind() == Kind.LINK) {
      post(notice.peer(), notice.reversed(Kind.LINKED, self));
    }
  }

  private SpeciesStore storeOf(Notice notice) {
    return storeByLane.get(Ties.laneIn(notice.mark()));
  }

  private int registrarOf(long id) {
    return Math.floorMod(Keys.mix(id), node.post().peers());
  }
}
