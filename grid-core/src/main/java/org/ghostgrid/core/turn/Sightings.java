package org.ghostgrid.core.turn;

import java.util.List;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.Sighting;
import org.ghostgrid.core.store.SpeciesStore;
import org.jspecify.annotations.Nullable;

/**
 * A query per sight, for one task. They are made by the worker that uses them, and anew for each
 * task, so that two workers never write to one cache line.
 */
final class Sightings {
  private final List<SpeciesStore> stores;
  private final Space space;
  private final @Nullable Sighting<?>[] bySight;

  Sightings(List<SpeciesStore> stores, Space space, int sights) {
    this.stores = stores;
    this.space = space;
    bySight = new Sighting<?>[sights];
  }

  @SuppressWarnings("unchecked")
  <T extends Record> Sighting<T> of(SightPlan<T> sight) {
    Sighting<?> sighting = bySight[sight.index()];
    if (sighting == null) {
      sighting = new Sighting<T>(stores.get(sight.seen().index()), space, sight.radius());
      bySight[sight.index()] = sighting;
    }
    return (Sighting<T>) sighting;
  }
}
