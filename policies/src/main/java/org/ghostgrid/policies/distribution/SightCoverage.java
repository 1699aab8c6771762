package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.policy.Distribution.Audience;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.store.SpeciesStore;
import org.jspecify.annotations.Nullable;

/** Where each peer's agents could see one species. */
final class SightCoverage {
  private final PeerContext context;
  private final SpeciesPlan<?> seen;
  private final List<SpeciesStore> viewers;
  private final CoverageGrid grid;
  private final Map<Integer, BitSet> others = new TreeMap<>();
  private final BitSet outOfDate = new BitSet();
  private BitSet own = new BitSet();
  private @Nullable Audience audience;

  SightCoverage(PeerContext context, SpeciesPlan<?> seen) {
    this.context = context;
    this.seen = seen;
    Plan plan = context.plan();
    viewers = plan.viewersOf(seen).stream().map(context.executor()::store).toList();
    grid = new CoverageGrid(plan.space(), context.depth(seen));
  }

  /** Tells the others of this peer's coverage, if they do not know it already. */
  void announce(Outbox outbox) {
    BitSet now = grid.inSightOf(occupied());
    if (!now.equals(own)) {
      own = now;
      outOfDate.set(0, context.peers());
      outOfDate.clear(context.self());
    }
    int[] ready =
        outOfDate.stream().filter(peer -> context.clock().isReady(outbox.topic(), peer)).toArray();
    byte[] runs = ready.length == 0 ? new byte[0] : CoverageGrid.encode(own);
    for (int peer : ready) {
      Output out = outbox.to(peer);
      out.writeVarInt(seen.index(), true);
      out.writeBytes(runs);
      outOfDate.clear(peer);
    }
  }

  private BitSet occupied() {
    BitSet cells = new BitSet();
    for (SpeciesStore store : viewers) {
      Columns live = store.live();
      for (int agent = 0; agent < live.size; agent++) {
        if (Tags.isOwned(live.tag[agent])) {
          cells.set(grid.cellOf(live.x[agent], live.y[agent]));
        }
      }
    }
    return cells;
  }

  void hear(int peer, Input in) {
    others.put(peer, CoverageGrid.decode(in));
    audience = null;
  }

  Audience audience() {
    if (audience == null) {
      audience = new Covered();
    }
    return audience;
  }

  private final class Covered implements Audience {
    private final int[] peers = others.keySet().stream().mapToInt(Integer::intValue).toArray();
    private final BitSet[] cells = others.values().toArray(BitSet[]::new);
    private final BitSet any = new BitSet();

    Covered() {
      others.values().forEach(any::or);
    }

    @Override
    public boolean isEmpty() {
      return any.isEmpty();
    }

    @Override
    public boolean maySee(double x, double y) {
      return any.get(grid.cellOf(x, y));
    }

    @Override
    public void forEachViewer(double x, double y, IntConsumer viewer) {
      int cell = grid.cellOf(x, y);
      for (int k = 0; k < peers.length; k++) {
        if (cells[k].get(cell)) {
          viewer.accept(peers[k]);
        }
      }
    }
  }
}
