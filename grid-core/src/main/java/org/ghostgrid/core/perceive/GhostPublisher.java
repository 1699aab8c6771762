package org.ghostgrid.core.perceive;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.policy.Distribution.Audience;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.store.GhostCopies;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the other peers' ghosts of one species up to date. It sends nothing while they are, and
 * states alone while the same agents stand in the same places.
 *
 * <pre>block: species (varint) | its form (1 byte) | agents, their states, or visible cells</pre>
 */
final class GhostPublisher {
  private static final int AGENTS = 0;
  private static final int STATES = 1;
  private static final int CELLS = 2;

  private final PeerContext context;
  private final SpeciesStore store;
  private final IntList[] byViewer;
  private final BitSet outOfDate = new BitSet();

  /**
   * The peers whose ghosts are no longer those that {@link #byViewer} lists, or not as they are.
   */
  private final BitSet needWhole = new BitSet();

  /** The peers that hold ghosts, and so must hear when there are none. */
  private final BitSet holding = new BitSet();

  /** The lanes of this species whose other ends walk back to it. */
  private final List<Adjacency> shownLanes;

  /** Null but for a layer, under a clock that keeps every viewer in its owner's slice. */
  private final @Nullable VisibleCells cells;

  private @Nullable Audience lastAudience;
  private boolean selected;

  GhostPublisher(PeerContext context, SpeciesStore store) {
    this.context = context;
    this.store = store;
    cells =
        store.species() instanceof LayerPlan<?> layer && !context.clock().leavesInFlight()
            ? new VisibleCells(context.plan(), layer)
            : null;
    byViewer = Stream.generate(IntList::new).limit(context.peers()).toArray(IntList[]::new);
    shownLanes =
        context.plan().stages().stream()
            .flatMap(stage -> stage.walks().stream())
            .filter(walk -> walk.seen().equals(store.species()))
            .map(walk -> store.lane(walk.oppositeLane()))
            .distinct()
            .toList();
  }

  /** Takes in the blocks of a packet. */
  static void receive(Packet packet, List<SpeciesStore> stores) {
    Input in = packet.body();
    while (!in.end()) {
      SpeciesStore store = stores.get(in.readVarInt(true));
      GhostCopies ghosts = store.ghosts();
      switch (in.readByte()) {
        case AGENTS -> ghosts.replace(packet.from(), in);
        case STATES ->
            ghosts.restate(packet.from(), held -> held.readStates(in, store.species().codec(), 0));
        default ->
            ghosts.restate(
                packet.from(), held -> VisibleCells.read(in, (LayerPlan<?>) store.species(), held));
      }
    }
  }

  void publish(Audience audience, Outbox outbox) {
    int changes = store.takeUnshared() | (audience.equals(lastAudience) ? 0 : Columns.MEMBERS);
    lastAudience = audience;
    if ((changes & ~Columns.STATES) != 0) {
      selected = false;
      needWhole.set(0, byViewer.length);
    }
    if ((changes & ~SpeciesStore.INDICES) != 0) {
      outOfDate.set(0, byViewer.length);
      outOfDate.clear(context.self());
    }
    for (int peer : outOfDate.stream().toArray()) {
      if (context.clock().isReady(outbox.topic(), peer)) {
        if (!selected) {
          select(audience);
        }
        send(peer, audience.sliceOf(peer), outbox);
      }
    }
  }

  private void send(int peer, @Nullable Rect slice, Outbox outbox) {
    IntList agents = byViewer[peer];
    if (agents.size() > 0 || holding.get(peer)) {
      Output out = outbox.to(peer);
      out.writeVarInt(store.species().index(), true);
      if (needWhole.get(peer)) {
        out.writeByte(AGENTS);
        store.live().write(out, agents, store.species().codec());
      } else if (cells != null && slice != null) {
        out.writeByte(CELLS);
        cells.write(out, store.live(), agents, slice);
      } else {
        out.writeByte(STATES);
        store.live().writeStates(out, agents, store.species().codec());
      }
    }
    holding.set(peer, agents.size() > 0);
    outOfDate.clear(peer);
    needWhole.clear(peer);
  }

  private void select(Audience audience) {
    int size = audience.isEmpty() && shownLanes.isEmpty() ? 0 : store.live().size;
    shownLanes.forEach(Adjacency::noteHandovers);
    IntList pairs =
        context
            .executor()
            .workers()
            .collect(size, (from, to, found) -> findViewers(audience, from, to, found));
    for (IntList agents : byViewer) {
      agents.clear();
    }
    for (int k = 0; k < pairs.size(); k += 2) {
      byViewer[pairs.get(k + 1)].add(pairs.get(k));
    }
    selected = true;
  }

  /** Lists each own agent of a range and each peer that needs its ghost, one after the other. */
  private void findViewers(Audience audience, int from, int to, IntList pairs) {
    Columns live = store.live();
    Viewers found = new Viewers(byViewer.length, pairs);
    Adjacency[] lanes = shownLanes.toArray(Adjacency[]::new);
    boolean anyInSight = !audience.isEmpty();
    int self = context.self();
    for (int agent = from; agent < to; agent++) {
      if (lanes.length == 0) {
        agent = skipUnseen(audience, live, agent, to - 1);
      }
      if (!Tags.isOwned(live.tag[agent])) {
        continue;
      }
      found.agent = agent;
      if (anyInSight && audience.maySee(live.x[agent], live.y[agent])) {
        audience.forEachViewer(live.x[agent], live.y[agent], found);
      }
      for (Adjacency rows : lanes) {
        rows.forEachOtherPeer(live.slot[agent], self, found);
      }
    }
  }

  /** Nearly all agents are far from a border, so they get a tight loop. */
  private static int skipUnseen(Audience audience, Columns live, int first, int last) {
    int[] tags = live.tag;
    double[] xs = live.x;
    double[] ys = live.y;
    int agent = first;
    while (agent < last && Tags.isOwned(tags[agent]) && !audience.maySee(xs[agent], ys[agent])) {
      agent++;
    }
    return agent;
  }

  /** However many links a hub has to a peer, one ghost serves them all. */
  private static final class Viewers implements IntConsumer {
    final IntList pairs;
    final int[] lastShown;
    int agent;

    Viewers(int peers, IntList pairs) {
      this.pairs = pairs;
      lastShown = new int[peers];
      Arrays.fill(lastShown, -1);
    }

    @Override
    public void accept(int peer) {
      if (lastShown[peer] != agent) {
        lastShown[peer] = agent;
        pairs.add(agent);
        pairs.add(peer);
      }
    }
  }
}
