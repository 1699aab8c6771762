package org.ghostgrid.core.link;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Outbox.ExchangeResult;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.link.LinkNotice.Kind;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.link.store.AdjacencyEdits;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * Carries notices and acts on them. Each agent that can be linked is known to its
 * <em>registrar</em>, a peer named by a hash of its id, so a link can be made to any id.
 *
 * <p>The far end of a new link is made first, so a link to the dead is never made. Notices between
 * two peers keep their order, which is all that a loose clock needs while no agent changes peers.
 */
final class LinkUpdater {
  private static final Topic TOPIC = new Topic(Topic.Kind.LINKS, 1);

  private record Waiting(LinkNotice find, long since) {}

  /** One lane, and the species that has it. */
  record Lane(SpeciesStore store, Adjacency rows, AdjacencyEdits edits) {}

  private final PeerContext context;
  private final int self;
  private final int peers;
  private final List<Lane> lanes = new ArrayList<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private Outbox outbox = new Outbox(TOPIC, 1);

  /** Whether anything was posted since the last exchange. */
  private boolean busy;

  LinkUpdater(PeerContext context) {
    this.context = context;
    self = context.self();
    peers = context.peers();
    for (NetworkPlan<?, ?> network : context.plan().networks()) {
      addLane(context.executor().store(network.from()), network.outLane());
      if (network.isDirected()) {
        addLane(context.executor().store(network.to()), network.inLane());
      } else {
        // It fills the place of the lane that the network lacks.
        lanes.add(lane(network.outLane()));
      }
    }
  }

  private void addLane(SpeciesStore store, int lane) {
    lanes.add(new Lane(store, store.lane(lane), new AdjacencyEdits(store.lane(lane))));
  }

  Lane lane(int lane) {
    return lanes.get(lane);
  }

  /** Tells an agent's registrar where it is, or with {@link SlotTable#NONE}, that it is dead. */
  void register(SpeciesStore store, long agent, int owner) {
    if (peers > 1) {
      post(
          HashKeys.registrarOf(agent, peers),
          LinkNotice.owner(store.lanes().get(0).lane(), agent, owner));
    }
  }

  /** Makes a link that an own agent is to have in a lane. */
  void link(int lane, long agent, long other, double weight, int key) {
    LinkNotice notice =
        reversed(new LinkNotice(Kind.LINK, lane, self, agent, other, weight, key), Kind.LINK);
    if (slotsOf(notice).findOwn(other) != SlotTable.NONE) {
      act(notice);
    } else if (peers > 1) {
      post(HashKeys.registrarOf(other, peers), notice.as(Kind.FIND));
    } else {
      countDropped();
    }
  }

  private void countDropped() {
    context.meter().add(Counter.DROPPED_LINKS, 1);
  }

  /** Cuts both ends of a link that an own agent has, or had until it died, in a lane. */
  void cut(int lane, long agent, long other, double weight, int key) {
    LinkNotice notice = new LinkNotice(Kind.CUT, lane, self, agent, other, weight, key);
    act(notice);
    SlotTable others = lane(lane).rows.others();
    int owner = others.owner(others.find(other), self);
    if (owner != SlotTable.NONE) {
      post(owner, reversed(notice, Kind.CUT));
    }
  }

  void post(int peer, LinkNotice notice) {
    if (peer == self) {
      act(notice);
    } else {
      notice.write(outbox.to(peer));
      busy = true;
    }
  }

  /** Exchanges notices until none is left, and then edits the rows. */
  void clear() {
    boolean again = true;
    while (again) {
      again = swap() || busy;
    }
    for (Lane lane : lanes) {
      if (lane.edits.apply(context.executor().workers())) {
        lane.store.markChanged(SpeciesStore.LINKS);
      }
    }
  }

  /** Exchanges once, and returns whether any peer had something to say. */
  boolean swap() {
    Outbox full = busy ? outbox : new Outbox(TOPIC);
    outbox = new Outbox(TOPIC, 1);
    busy = false;
    ExchangeResult result = context.clock().exchange(full);
    for (Packet packet : result.packets()) {
      while (!packet.body().end()) {
        act(LinkNotice.read(packet.body()));
      }
    }
    // Only now, since word of an agent may come in the same exchange as a link to it.
    waiting.removeIf(this::passOn);
    return result.flags() != 0;
  }

  private boolean passOn(Waiting held) {
    SlotTable slots = slotsOf(held.find);
    int slot = slots.find(held.find.agent());
    int owner = slot == SlotTable.NONE ? SlotTable.NONE : slots.owner(slot, self);
    if (owner != SlotTable.NONE) {
      post(owner, held.find.as(Kind.LINK));
    } else if (context.clock().mayStillCome(held.since)) {
      return false;
    } else {
      countDropped();
    }
    return true;
  }

  private void act(LinkNotice notice) {
    switch (notice.kind()) {
      case OWNER -> noteOwner(notice);
      case FIND -> {
        waiting.add(new Waiting(notice, context.clock().now()));
        busy = true;
      }
      default -> actOnLink(notice);
    }
  }

  private void noteOwner(LinkNotice notice) {
    SlotTable slots = slotsOf(notice);
    int slot = slots.intern(notice.agent());
    slots.setOwner(slot, notice.peer());
    if (HashKeys.registrarOf(notice.agent(), peers) == self) {
      slots.pin(slot, notice.peer() != SlotTable.NONE);
    }
    // Whoever it is linked to may now be needed as a ghost somewhere else.
    for (Adjacency rows : lane(notice.lane()).store.lanes()) {
      lane(rows.oppositeLane()).store.markChanged(SpeciesStore.LINKS);
    }
  }

  private void actOnLink(LinkNotice notice) {
    Lane lane = lane(notice.lane());
    int slot = slotsOf(notice).findOwn(notice.agent());
    if (slot == SlotTable.NONE) {
      if (notice.kind() == Kind.LINKED) {
        post(notice.peer(), reversed(notice, Kind.CUT));
      } else if (notice.kind() == Kind.LINK) {
        countDropped();
      }
    } else if (notice.kind() == Kind.CUT) {
      lane.edits.cut(slot, notice.other(), notice.weight(), notice.key());
    } else {
      int target = lane.rows.others().intern(notice.other());
      lane.rows.others().setOwner(target, notice.peer());
      lane.edits.add(slot, target, notice.weight(), notice.key());
      if (notice.kind() == Kind.LINK && lane.rows.hasFarEnd(notice.agent(), notice.other())) {
        post(notice.peer(), reversed(notice, Kind.LINKED));
      }
    }
  }

  private LinkNotice reversed(LinkNotice notice, Kind next) {
    return notice.reversed(next, lane(notice.lane()).rows.oppositeLane(), self);
  }

  private SlotTable slotsOf(LinkNotice notice) {
    return lane(notice.lane()).rows.own();
  }
}
