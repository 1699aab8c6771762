package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import java.util.List;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * The first part of a stage: refreshes the ghosts that it can see, and sorts what it will read.
 *
 * <p>A letter holds blocks of a species index (varint) and {@linkplain Columns#write agents}. A
 * block replaces all its sender's earlier ghosts of that species, which stand until then.
 */
final class Perception {
  private static final Topic GHOSTS = Topic.of(Topic.Kind.GHOSTS);

  private final Node node;
  private final Distribution distribution;
  private final List<Showing> showings;
  private final double[] depths;

  /** These are sorted all the same, to drop their dead. */
  private final List<SpeciesPlan<?>> neverSeen;

  Perception(Node node, Distribution distribution) {
    this.node = node;
    this.distribution = distribution;
    showings = node.crew().stores().stream().map(store -> new Showing(node, store)).toList();
    Plan plan = node.crew().plan();
    depths = plan.stored().stream().mapToDouble(node::depth).toArray();
    neverSeen =
        plan.stored().stream()
            .filter(species -> plan.stages().stream().noneMatch(stage -> stage.sees(species)))
            .toList();
  }

  void perceive(StagePlan stage) {
    if (!stage.sights().isEmpty() || !stage.walks().isEmpty()) {
      node.post().meter().exchanging(() -> swapGhosts(stage));
    }
    for (SpeciesStore store : node.crew().stores()) {
      SpeciesPlan<?> species = store.species();
      if (stage.sees(species) || (stage.runs(species) && neverSeen.contains(species))) {
        store.refreshView(
            distribution.home().grown(depths[species.index()]),
            node.clock().customs()::screenGhosts);
        if (stage.walksTo(species)) {
          store.indexIds();
        }
      } else if (stage.runs(species)) {
        store.refreshUnseen();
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
        showings.get(store.species().index()).show(distribution.audience(store.species()), outbox);
      }
    }
    for (Letter letter : node.clock().exchange(outbox).letters()) {
      Input in = letter.body();
      while (!in.end()) {
        node.crew().stores().get(in.readVarInt(true)).replaceGhosts(letter.from(), in);
      }
    }
  }
}
