package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Output;
import java.util.BitSet;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.policy.Distribution.Audience;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.store.Ties;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/** Keeps the other peers' ghosts of one species up to date, and sends nothing while they are. */
final class Showing {

  private final Node node;
  private final SpeciesStore store;
  private final IntList[] byViewer;
  private final BitSet outOfDate = new BitSet();

  /** The peers that hold ghosts, and so must hear when there are none. */
  private final BitSet holding = new BitSet();

  /** The lanes of this species whose other ends walk back to it. */
  private final BitSet shownLanes = new BitSet();

  private @Nullable Audience lastAudience;

  Showing(Node node, SpeciesStore store) {
    this.node = node;
    this.store = store;
    byViewer = Stream.generate(IntList::new).limit(node.post().peers()).toArray(IntList[]::new);
    node.crew().plan().stages().stream()
        .flatMap(stage -> stage.walks().stream())
        .filter(walk -> walk.seen().equals(store.species()))
        .forEach(walk -> shownLanes.set(NetworkPlan.opposite(walk.lane())));
  }

  void show(Audience audience, Outbox outbox) {
    if (store.takeUnshared() || !audience.equals(lastAudience)) {
      lastAudience = audience;
      outOfDate.set(0, byViewer.length);
      outOfDate.clear(node.post().self());
    }
    int[] ready =
        outOfDate.stream().filter(peer -> node.clock().isReady(outbox.topic(), peer)).toArray();
    if (ready.length > 0) {
      select(audience);
    }
    for (int peer : ready) {
      IntList agents = byViewer[peer];
      if (agents.size() > 0 || holding.get(peer)) {
        Output out = outbox.to(peer);
        out.writeVarInt(store.species().index(), true);
        store.live().write(out, agents, store.species().codec());
      }
      holding.set(peer, agents.size() > 0);
      outOfDate.clear(peer);
    }
  }

  private void select(Audience audience) {
    for (IntList agents : byViewer) {
      agents.clear();
    }
    Columns live = store.live();
    IntList candidates =
        node.crew()
            .workers()
            .select(
                audience.isEmpty() && shownLanes.isEmpty() ? 0 : live.size,
                agent ->
                    Tags.isOwned(live.tag[agent])
                        && (audience.maySee(live.x[agent], live.y[agent])
                            || (live.linked && isWalkedToFromAfar(live.tiesAt(agent)))));
    for (int k = 0; k < candidates.size(); k++) {
      int agent = candidates.get(k);
      audience.forEachViewer(live.x[agent], live.y[agent], peer -> showOnce(agent, peer));
      long[] ties = live.tiesAt(agent);
      for (int tie = 0; tie < Ties.count(ties); tie++) {
        if (isShownAlong(ties, tie)) {
          showOnce(agent, Ties.peer(ties, tie));
        }
      }
    }
  }

  private boolean isWalkedToFromAfar(long[] ties) {
    for (int tie = 0; tie < Ties.count(ties); tie++) {
      if (isShownAlong(ties, tie)) {
        return true;
      }
    }
    return false;
  }

  private boolean isShownAlong(long[] ties, int tie) {
    return Ties.peer(ties, tie) != node.post().self() && shownLanes.get(Ties.lane(ties, tie));
  }

  /** However many links a hub has to a peer, one ghost serves them all. */
  private void showOnce(int agent, int peer) {
    IntList agents = byViewer[peer];
    if (agents.size() == 0 || agents.get(agents.size() - 1) != agent) {
      agents.add(agent);
    }
  }
}
