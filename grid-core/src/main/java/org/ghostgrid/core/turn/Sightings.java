package org.ghostgrid.core.turn;

import java.util.List;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.plan.WalkPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.Lookout;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Link;
import org.jspecify.annotations.Nullable;

/**
 * A query per sight, for one task. They are made by the worker that uses them, and anew for each
 * task, so that two workers never write to one cache line.
 */
final class Sightings {
  private final List<SpeciesStore> stores;
  private final Space space;
  private final @Nullable Lookout<?>[] bySight;

  private final boolean ghostsMayBeLate;

  Sightings(List<SpeciesStore> stores, Space space, int sights, boolean ghostsMayBeLate) {
    this.ghostsMayBeLate = ghostsMayBeLate;
    this.stores = stores;
    this.space = space;
    bySight = new Lookout<?>[sights];
  }

  Space space() {
    return space;
  }

  @SuppressWarnings("unchecked")
  <T extends Record> Lookout<T> of(SightPlan<T> sight, Moment moment, SpeciesStore viewers) {
    Lookout<?> lookout = bySight[sight.index()];
    if (lookout == null) {
      check(sight, moment, viewers);
      lookout = Lookout.of(sight, viewers.species(), stores.get(sight.seen().index()), space);
      bySight[sight.index()] = lookout;
    }
    return (Lookout<T>) lookout;
  }

  <T extends Record> List<Link<T>> along(WalkPlan<?, T> walk, Moment moment, Turn walker) {
    if (!walk.stage().equals(moment.stage())) {
      throw new IllegalArgumentException(
          "this walk belongs to another stage; declare one on this stage too");
    }
    walker.checkIs(walk.walker(), "this walk");
    Walking<T> links = new Walking<>(walker, walk.lane(), stores.get(walk.seen().index()), space);
    return ghostsMayBeLate ? links.withoutGaps() : links;
  }

  /** A task is for one stage and one species, so once is enough. */
  private static void check(SightPlan<?> sight, Moment moment, SpeciesStore viewers) {
    if (!sight.stage().equals(moment.stage())) {
      throw new IllegalArgumentException(
          "this sight belongs to another stage; declare one on this stage too");
    }
    if (!sight.isOpenTo(viewers.species())) {
      throw new IllegalArgumentException(
          "this sight was kept, with by(), to viewers of another species");
    }
  }
}
