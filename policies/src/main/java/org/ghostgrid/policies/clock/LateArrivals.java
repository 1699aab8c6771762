package org.ghostgrid.policies.clock;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/**
 * The agents that come to a draining peer, or are freed on it, in the middle of their step. They
 * take the turns that are left of it, so a checkpoint finds every agent between two steps.
 */
final class LateArrivals {
  private final AgentExecutor executor;
  private final List<Set<Long>> bySpecies;
  private boolean draining;

  LateArrivals(AgentExecutor executor) {
    this.executor = executor;
    bySpecies = Stream.<Set<Long>>generate(HashSet::new).limit(executor.stores().size()).toList();
  }

  void setDraining(boolean now) {
    draining = now;
  }

  void note(SpeciesStore store, long id) {
    // Tiles change peers only between steps.
    if (draining && !(store.species() instanceof LayerPlan)) {
      bySpecies.get(store.species().index()).add(id);
    }
  }

  /** Gives them their turns, and readies the other agents for requests. */
  void decide(Moment moment, CostMeter meter) {
    executor.rest(moment);
    for (SpeciesStore store : executor.stores()) {
      Set<Long> ids = bySpecies.get(store.species().index());
      if (moment.stage().rule(store.species()) != null && !ids.isEmpty()) {
        meter.noteChange();
        executor.work(0, moment, store, turn -> takeTurns(turn, store.view(), ids));
      }
    }
  }

  private void takeTurns(Turn turn, Columns view, Set<Long> ids) {
    for (int agent = 0; agent < view.size; agent++) {
      if (Tags.isFree(view.tag[agent]) && ids.contains(turn.store().live().id[agent])) {
        executor.takeTurns(turn, agent, agent + 1);
      }
    }
  }

  void endPass() {
    bySpecies.forEach(Set::clear);
  }
}
