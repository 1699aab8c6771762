package org.ghostgrid.policies.clock;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/**
 * The agents that come to a draining peer, or are freed on it, in the middle of their step. They
 * take the turns that are left of it, so a checkpoint finds every agent between two steps.
 */
final class Latecomers {
  private final Crew crew;
  private final List<Set<Long>> bySpecies;
  private boolean draining;

  Latecomers(Crew crew) {
    this.crew = crew;
    bySpecies = Stream.<Set<Long>>generate(HashSet::new).limit(crew.stores().size()).toList();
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
  void decide(Moment moment, Meter meter) {
    crew.rest(moment);
    for (SpeciesStore store : crew.stores()) {
      Set<Long> ids = bySpecies.get(store.species().index());
      if (moment.stage().rule(store.species()) != null && !ids.isEmpty()) {
        meter.noteChange();
        crew.work(0, moment, store, turn -> takeTurns(turn, store.view(), ids));
      }
    }
  }

  private void takeTurns(Turn turn, Columns view, Set<Long> ids) {
    for (int agent = 0; agent < view.size; agent++) {
      if (Tags.isFree(view.tag[agent]) && ids.contains(turn.store().live().id[agent])) {
        crew.takeTurns(turn, agent, agent + 1);
      }
    }
  }

  void endPass() {
    bySpecies.forEach(Set::clear);
  }
}
