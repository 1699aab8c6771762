package org.ghostgrid.core.engine;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.math.Exact;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.policy.Customs;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Crew;

/** Counts and sums one peer's agents. */
final class Surveyor {

  private final Node node;
  private final Crew crew;

  Surveyor(Node node) {
    this.node = node;
    crew = node.crew();
  }

  Survey survey(long step) {
    Customs customs = node.clock().customs();
    List<Long> counts = new ArrayList<>();
    long agents = 0;
    long ghosts = 0;
    for (SpeciesStore store : crew.stores()) {
      crew.sum(store, step);
      long count = store.countOwned();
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
}
