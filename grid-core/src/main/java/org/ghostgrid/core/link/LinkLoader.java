package org.ghostgrid.core.link;

import com.esotericsoftware.kryo.io.Output;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.link.store.AdjacencyEdits;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;

/**
 * Makes the links of the initial agents, in bulk. Under any clock, all peers do so together. Each
 * asks the registrars once about each remote agent that it links to, and sends the far ends of the
 * links straight to their owners.
 */
final class LinkLoader {
  private static final Topic TOPIC = new Topic(Topic.Kind.LINKS, 0);

  private final Messenger messenger;
  private final AgentExecutor executor;
  private final LinkUpdater updater;
  private final int self;
  private final int peers;

  private int links;

  LinkLoader(PeerContext context, LinkUpdater updater) {
    this.updater = updater;
    messenger = context.messenger();
    executor = context.executor();
    self = messenger.self();
    peers = messenger.peers();
  }

  void load(InitialLinks initial, List<SpeciesStore> linked) {
    if (peers > 1) {
      linked.forEach(this::register);
    }
    for (NetworkPlan<?, ?> network : executor.plan().networks()) {
      LinkUpdater.Lane out = updater.lane(network.outLane());
      initial.forEachFrom(
          network,
          out.store(),
          executor.workers(),
          (from, to, weight) -> add(out, from, to, weight + 0.0));
      out.edits().apply(executor.workers());
      if (peers > 1) {
        findOwners(out.rows());
      }
      makeFarEnds(out, updater.lane(network.inLane()));
    }
  }

  private void add(LinkUpdater.Lane out, long from, long to, double weight) {
    Adjacency rows = out.rows();
    int source = rows.own().find(from);
    int target = rows.others().intern(to);
    // Two peers may each make an undirected link between the same agents, which need two keys.
    int key = 2 * links++ + (from < to ? 0 : 1);
    out.edits().add(source, target, weight, key);
    // Added with the far ends, this would have the one lane built twice.
    if (!rows.isDirected() && from != to && rows.others().isOwn(target)) {
      out.edits().add(target, source, weight, key);
    }
  }

  private void register(SpeciesStore store) {
    Columns live = store.live();
    Outbox outbox = new Outbox(TOPIC);
    for (int agent = 0; agent < live.size; agent++) {
      int registrar = HashKeys.registrarOf(live.id[agent], peers);
      if (registrar == self) {
        store.slots().pin(live.slot[agent], true);
      } else {
        outbox.to(registrar).writeLong(live.id[agent]);
      }
    }
    for (Packet packet : messenger.allToAll(outbox).packets()) {
      while (!packet.body().end()) {
        int slot = store.slots().intern(packet.body().readLong());
        store.slots().setOwner(slot, packet.from());
        store.slots().pin(slot, true);
      }
    }
  }

  private void findOwners(Adjacency rows) {
    SlotTable targets = rows.others();
    BitSet needed = new BitSet(targets.size());
    rows.markTargets(needed);
    IntList[] asked = Stream.generate(IntList::new).limit(peers).toArray(IntList[]::new);
    Outbox questions = new Outbox(TOPIC);
    for (int slot = needed.nextSetBit(0); slot >= 0; slot = needed.nextSetBit(slot + 1)) {
      int registrar = HashKeys.registrarOf(targets.id(slot), peers);
      if (targets.owner(slot, self) == SlotTable.NONE && registrar != self) {
        asked[registrar].add(slot);
        questions.to(registrar).writeLong(targets.id(slot));
      }
    }
    Outbox answers = new Outbox(TOPIC);
    for (Packet packet : messenger.allToAll(questions).packets()) {
      Output out = answers.to(packet.from());
      while (!packet.body().end()) {
        int slot = targets.find(packet.body().readLong());
        out.writeVarInt(slot == SlotTable.NONE ? slot : targets.owner(slot, self), false);
      }
    }
    for (Packet packet : messenger.allToAll(answers).packets()) {
      asked[packet.from()].forEach(slot -> targets.setOwner(slot, packet.body().readVarInt(false)));
    }
  }

  private void makeFarEnds(LinkUpdater.Lane out, LinkUpdater.Lane in) {
    SlotTable sources = out.rows().own();
    SlotTable targets = out.rows().others();
    FarEnds remote = new FarEnds(TOPIC, peers);
    for (int slot = 0; slot < sources.size(); slot++) {
      tellFarEnds(out, slot, in.edits(), remote);
    }
    for (Packet packet : messenger.allToAll(remote.finish()).packets()) {
      FarEnds.read(
          packet.body(),
          (targetId, sourceId, weight, key) -> {
            int source = sources.intern(sourceId);
            sources.setOwner(source, packet.from());
            in.edits().add(targets.find(targetId), source, weight, key);
          });
    }
    out.edits().apply(executor.workers());
    in.edits().apply(executor.workers());
  }

  /** A link to an id that no peer has is cut. */
  private void tellFarEnds(LinkUpdater.Lane out, int slot, AdjacencyEdits local, FarEnds remote) {
    Adjacency rows = out.rows();
    for (int link = rows.start(slot), end = rows.end(slot); link < end; link++) {
      int owner = rows.otherOwner(link, self);
      double weight = rows.weights()[link];
      if (owner == SlotTable.NONE) {
        out.edits().cut(slot, rows.otherId(link), weight, rows.key(link));
      } else if (owner != self) {
        remote.add(owner, rows.otherId(link), rows.own().id(slot), weight, rows.key(link));
      } else if (rows.isDirected()) {
        local.add(rows.targets()[link], slot, weight, rows.key(link));
      }
    }
  }
}
