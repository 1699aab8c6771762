package org.ghostgrid.bench;

import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;

/** A store of birds as a stage finds it, 50 steps into a run, when flocks have begun to form. */
record SortedFlock(Plan plan, SpeciesStore store) {
  static SortedFlock of(int birds) {
    Scenario scenario = Scenario.flocking(birds);
    Plan plan = scenario.plan();

    SpeciesStore store = SpeciesStore.allOf(plan, new Workers("bench", 1)).get(0);
    for (AgentRow row : OnePeer.agentsAfter(scenario, 50)) {
      store.live().add(row.id(), row.x(), row.y(), 0, row.state(), Tags.OWNED);
    }
    store.refreshSorted(plan.space().bounds(), (live, firstGhost) -> {});
    return new SortedFlock(plan, store);
  }
}
