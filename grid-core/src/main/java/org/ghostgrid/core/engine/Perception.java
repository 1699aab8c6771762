package org.ghostgrid.core.engine;

import java.util.List;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.SpeciesStore;

/** The first part of a stage: refreshes the ghosts that it can see, and sorts what it will read. */
final class Perception {
  private static final Topic GHOSTS = Topic.of(Topic.Kind.GHOSTS);

  private final Node node;
  private final Distribution distribution;
  private final List<GhostPublisher> publishers;
  private final double[] depths;

  Perception(Node node, Distribution distribution) {
    this.node = node;
    this.distribution = distribution;
    publishers =
        node.crew().stores().stream().map(store -> new GhostPublisher(node, store)).toList();
    Plan plan = node.crew().plan();
    depths = plan.stored().stream().mapToDouble(node::depth).toArray();
  }

  void perceive(StagePlan stage) {
    if (!stage.sights().isEmpty() || !stage.walks().isEmpty()) {
      node.post().meter().exchanging(() -> swapGhosts(stage));
    }
    for (SpeciesStore store : node.crew().stores()) {
      SpeciesPlan<?> species = store.species();
      if (stage.hasSightOn(species)) {
        store.refreshSorted(
            distribution.home().grown(depths[species.index()]),
            node.clock().customs()::screenGhosts);
      } else if (stage.walksTo(species)) {
        store.refreshUnsorted(node.clock().customs()::screenGhosts);
      } else if (stage.runs(species)) {
        store.refreshUnseen();
      }
      if (stage.walksTo(species)) {
        store.refreshSlotStates();
      }
    }
  }

  private void swapGhosts(StagePlan stage) {
    if (!stage.sights().isEmpty()) {
      distribution.prepare(stage);
    }
    Outbox outbox = new Outbox(GHOSTS);
    for (SpeciesStore store : node.crew().stores()) {
      if (stage.sees(store.species())) {
        publishers
            .get(store.species().index())
            .publish(distribution.audience(store.species()), outbox);
      }
    }
    for (Letter letter : node.clock().exchange(outbox).letters()) {
      GhostPublisher.receive(letter, node.crew().stores());
    }
  }
}
