package org.ghostgrid.core.perceive;

import java.util.List;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.store.SpeciesStore;

/** The first part of a stage: refreshes the ghosts that it can see, and sorts what it will read. */
public final class Perception {
  private static final Topic GHOSTS = Topic.of(Topic.Kind.GHOSTS);
  private static final int STEPS_PER_SORT = 4;

  /** So few agents see no more cells than the cache holds. */
  private static final int FEW_AGENTS = 50_000;

  private final PeerContext context;
  private final Distribution distribution;
  private final List<GhostPublisher> publishers;
  private final double[] depths;

  /** By species, the step in which it was last sorted. */
  private final long[] sortedIn;

  public Perception(PeerContext context, Distribution distribution) {
    this.context = context;
    this.distribution = distribution;
    publishers =
        context.stores().stream().map(store -> new GhostPublisher(context, store)).toList();
    Plan plan = context.plan();
    depths = plan.stored().stream().mapToDouble(context::depth).toArray();
    sortedIn = new long[depths.length];
  }

  public void perceive(StagePlan stage, long step) {
    if (!stage.sights().isEmpty() || !stage.walks().isEmpty()) {
      context.meter().exchanging(() -> swapGhosts(stage));
    }
    for (SpeciesStore store : context.stores()) {
      SpeciesPlan<?> species = store.species();
      if (stage.turns() != null && isDueForSort(stage, store, step)) {
        sortedIn[species.index()] = step;
        store.sortRoughly(distribution.home());
        store.refreshUnseen();
      } else if (stage.hasSightOn(species) || isDueForSort(stage, store, step)) {
        sortedIn[species.index()] = step;
        store.refreshSorted(
            distribution.home().grown(depths[species.index()]),
            context.clock().transit()::screenGhosts);
      } else if (stage.walksTo(species)) {
        store.refreshUnsorted(context.clock().transit()::screenGhosts);
      } else if (stage.runs(species)) {
        store.refreshUnseen();
      }
      if (stage.walksTo(species)) {
        store.refreshSlotStates();
      }
    }
  }

  /**
   * Nobody needs this sort, but agents that have drifted apart would miss the cache at each look.
   */
  private boolean isDueForSort(StagePlan stage, SpeciesStore store, long step) {
    return store.live().size > FEW_AGENTS
        && stage.gainsBySorting(store.species())
        && (step - sortedIn[store.species().index()] >= STEPS_PER_SORT
            || (stage.turns() != null && (step == 1 || store.isSparse())));
  }

  private void swapGhosts(StagePlan stage) {
    if (!stage.sights().isEmpty()) {
      distribution.prepare(stage);
    }
    Outbox outbox = new Outbox(GHOSTS);
    for (SpeciesStore store : context.stores()) {
      if (stage.sees(store.species())) {
        publishers
            .get(store.species().index())
            .publish(distribution.audience(store.species()), outbox);
      }
    }
    for (Packet packet : context.clock().exchange(outbox).packets()) {
      GhostPublisher.receive(packet, context.stores());
    }
  }
}
