package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Output;
import java.util.BitSet;
import java.util.stream.Stream;
import org.ghostgrid.core.policy.Distribution.Audience;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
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

  private @Nullable Audience lastAudience;

  Showing(Node node, SpeciesStore store) {
    this.node = node;
    this.store = store;
    byViewer = Stream.generate(IntList::new).limit(node.post().peers()).toArray(IntList[]::new);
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
                audience.isEmpty() ? 0 : live.size,
                agent ->
                    Tags.isOwned(live.tag[agent]) && audience.maySee(live.x[agent], live.y[agent]));
    for (int k = 0; k < candidates.size(); k++) {
      int agent = candidates.get(k);
      audience.forEachViewer(live.x[agent], live.y[agent], peer -> byViewer[peer].add(agent));
    }
  }
}
