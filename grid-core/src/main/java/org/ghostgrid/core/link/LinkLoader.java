package org.ghostgrid.core.link;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.start.InitialLinks;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.LinkList;
import org.ghostgrid.core.store.SlotTable;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.work.IntList;

/**
 * Makes the links of the initial agents, in bulk. Under any clock, all peers do so together. Each
 * asks the registrars once about each remote agent that it links to, and sends the far ends of the
 * links straight to their owners.
 */
final class LinkLoader {
  private static final Topic TOPIC = new Topic(Topic.Kind.LINKS, 0);

  private final Post post;
  private final Crew crew;
  private final LinkUpdater updater;
  private final int self;
  private final int peers;

  LinkLoader(Node node, LinkUpdater updater) {
    this.updater = updater;
    post = node.post();
    crew = node.crew();
    self = post.self();
    peers = post.peers();
  }

  void load(InitialLinks initial, List<SpeciesStore> linked) {
    if (peers > 1) {
      linked.forEach(this::register);
    }
    for (NetworkPlan<?, ?> network : crew.plan().networks()) {
      LinkUpdater.Lane out = updater.lane(network.outLane());
      LinkList wanted = new LinkList();
      initial.forEachFrom(
          network,
          out.store(),
          (from, to, weight) ->
              wanted.add(
                  out.rows().own().find(from),
                  out.rows().others().intern(to),
                  weight + 0.0,
                  (int) wanted.size()));
      if (peers > 1) {
        findOwners(out.rows().others(), wanted);
      }
      makeEnds(wanted, out, updater.lane(network.inLane()));
    }
  }

  private void register(SpeciesStore store) {
    Columns live = store.live();
    Output[] letters = new Output[peers];
    Outbox outbox = new Outbox(TOPIC);
    for (int agent = 0; agent < live.size; agent++) {
      int registrar = Keys.registrarOf(live.id[agent], peers);
      if (registrar == self) {
        store.slots().pin(live.slot[agent], true);
      } else {
        letterTo(registrar, letters, outbox).writeLong(live.id[agent]);
      }
    }
    for (Letter letter : post.allToAll(outbox).letters()) {
      while (!letter.body().end()) {
        int slot = store.slots().intern(letter.body().readLong());
        store.slots().setOwner(slot, letter.from());
        store.slots().pin(slot, true);
      }
    }
  }

  private static Output letterTo(int peer, Output[] letters, Outbox outbox) {
    if (letters[peer] == null) {
      letters[peer] = outbox.to(peer);
    }
    return letters[peer];
  }

  private void findOwners(SlotTable targets, LinkList links) {
    BitSet needed = new BitSet(targets.size());
    links.forEach((slot, target, weight, key) -> needed.set(target));
    IntList[] asked = Stream.generate(IntList::new).limit(peers).toArray(IntList[]::new);
    needed.stream()
        .filter(slot -> targets.owner(slot, self) == SlotTable.NONE)
        .forEach(slot -> asked[Keys.registrarOf(targets.id(slot), peers)].add(slot));
    Outbox questions = new Outbox(TOPIC);
    for (int peer = 0; peer < peers; peer++) {
      if (peer != self) {
        Output out = questions.to(peer);
        asked[peer].forEach(slot -> out.writeLong(targets.id(slot)));
      }
    }
    Outbox answers = new Outbox(TOPIC);
    for (Letter letter : post.allToAll(questions).letters()) {
      Output out = answers.to(letter.from());
      while (!letter.body().end()) {
        int slot = targets.find(letter.body().readLong());
        out.writeVarInt(slot == SlotTable.NONE ? slot : targets.owner(slot, self), false);
      }
    }
    for (Letter letter : post.allToAll(answers).letters()) {
      asked[letter.from()].forEach(slot -> targets.setOwner(slot, letter.body().readVarInt(false)));
    }
  }

  /** A link to an id that no peer has is not made. */
  private void makeEnds(LinkList wanted, LinkUpdater.Lane out, LinkUpdater.Lane in) {
    SlotTable sources = out.rows().own();
    SlotTable targets = out.rows().others();
    Output[] letters = new Output[peers];
    Outbox outbox = new Outbox(TOPIC);
    wanted.drain(
        (slot, target, weight, key) -> {
          int owner = targets.owner(target, self);
          if (owner == self) {
            in.edits().add(target, slot, weight, key);
          } else if (owner != SlotTable.NONE) {
            Output letter = letterTo(owner, letters, outbox);
            letter.writeVarLong(targets.id(target), true);
            letter.writeVarLong(sources.id(slot), true);
            letter.writeDouble(weight);
            letter.writeInt(key);
          }
          if (owner != SlotTable.NONE) {
            out.edits().add(slot, target, weight, key);
          }
        });
    out.edits().apply(crew.workers());
    for (Letter letter : post.allToAll(outbox).letters()) {
      Input ends = letter.body();
      while (!ends.end()) {
        int target = targets.find(ends.readVarLong(true));
        int source = sources.intern(ends.readVarLong(true));
        sources.setOwner(source, letter.from());
        in.edits().add(target, source, ends.readDouble(), ends.readInt());
      }
    }
    in.edits().apply(crew.workers());
  }
}
