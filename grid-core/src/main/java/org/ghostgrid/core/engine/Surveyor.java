package org.ghostgrid.core.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.math.Exact;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.policy.Customs;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Summation;

/** Counts and sums one peer's agents. */
final class Surveyor {
  private static final int GRAIN = 4096;

  private final Node node;
  private final Crew crew;
  private final List<Summation> summations;

  Surveyor(Node node) {
    this.node = node;
    crew = node.crew();
    summations =
        crew.plan().stored().stream().map(species -> new Summation(crew.plan(), species)).toList();
  }

  Survey survey(long step) {
    Customs customs = node.clock().customs();
    List<Long> counts = new ArrayList<>();
    long agents = 0;
    long ghosts = 0;
    for (SpeciesStore store : crew.stores()) {
      long count = countAndSum(store, step);
      if (!(store.species() instanceof LayerPlan)) {
        counts.add(count + customs.countInTransit(store.species().index()));
        agents += count;
        ghosts += store.ghosts().count();
      }
    }
    List<Exact> sums = new ArrayList<>();
    for (Sum sum : crew.plan().sums()) {
      sums.add(
          crew.outputs().stream()
              .map(worker -> worker.sum(sum.slot()).take())
              .reduce(customs.sumInTransit(sum.slot()), Exact::plus));
    }
    return new Survey(
        counts,
        sums,
        node.post().meter().lap(node.post().self(), step, agents, ghosts),
        node.clock().maxSpread());
  }

  private long countAndSum(SpeciesStore store, long step) {
    LongAdder count = new LongAdder();
    Summation summation = summations.get(store.species().index());
    crew.workers()
        .forChunks(
            store.live().size,
            store.species() instanceof LayerPlan ? 16 * GRAIN / Tile.CELLS : GRAIN,
            (worker, from, to) -> {
              count.add(store.live().countOwned(from, to));
              summation.add(store.live(), from, to, crew.outputs().get(worker)::sum, step);
            });
    return count.sum();
  }
}
