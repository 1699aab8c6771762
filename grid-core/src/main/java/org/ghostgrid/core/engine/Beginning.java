package org.ghostgrid.core.engine;

import org.ghostgrid.core.checkpoint.Restoring;
import org.ghostgrid.core.checkpoint.Saved;
import org.ghostgrid.core.link.Linkage;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.start.Founding;
import org.ghostgrid.core.start.InitialLinks;
import org.ghostgrid.core.start.Share;
import org.ghostgrid.core.turn.Crew;
import org.jspecify.annotations.Nullable;

/** Gives a peer its agents, layers and links: the initial ones, or those of a checkpoint. */
final class Beginning {
  private Beginning() {}

  /** Returns the run's lineage. */
  static long populate(
      Node node, Setup setup, Share share, Linkage linkage, @Nullable Saved saved) {
    Crew crew = node.crew();
    if (saved == null) {
      long lineage =
          new Founding(crew.plan().space(), crew.stores(), crew.workers(), share, setup.seed())
              .populate(setup.initial());
      crew.stores().forEach(store -> store.admit(0));
      linkage.found(new InitialLinks(setup.plan(), setup.initial(), setup.seed()));
      return lineage;
    }
    Restoring restoring = new Restoring(saved, crew, share, node.post().self());
    restoring.restoreAgents(node.clock().leavesInFlight());
    restoring.restoreMail(node.post().peers());
    crew.stores().forEach(store -> store.admit(0));
    linkage.found(new InitialLinks(setup.plan(), restoring.links(), setup.seed()));
    return saved.books().lineage();
  }
}
