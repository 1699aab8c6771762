package org.ghostgrid.core.engine;

import java.util.Optional;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.checkpoint.StateRestorer;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.layer.LayerBuilder;
import org.ghostgrid.core.link.InitialLinks;
import org.ghostgrid.core.link.LinkManager;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.PeerShare;
import org.ghostgrid.core.start.PopulationBuilder;
import org.jspecify.annotations.Nullable;

/** Gives a peer its agents, layers and links: the initial ones, or those of a checkpoint. */
final class InitialPopulation {
  private InitialPopulation() {}

  /** Returns the run's lineage. */
  static long populate(
      PeerContext context,
      RunSetup setup,
      Distribution distribution,
      LinkManager linkManager,
      @Nullable SavedState saved) {
    AgentExecutor executor = context.executor();
    executor.turnContext().expectIds(setup.initial(), saved != null);
    if (saved == null) {
      PeerShare share = distribution.share();
      long lineage =
          new PopulationBuilder(
                  executor.plan().space(),
                  executor.stores(),
                  executor.workers(),
                  share,
                  setup.seed())
              .populate(setup.initial());
      for (LayerPlan<?> layer : executor.plan().layers()) {
        LayerBuilder tiles = new LayerBuilder(layer, executor.store(layer).live());
        tiles.build(share.area(PeerShare.LAYERS), setup.seed(), executor.workers());
        setup
            .initial()
            .layers()
            .getOrDefault(layer.name(), sink -> {})
            .forEachCell(tiles::overwrite);
      }
      executor.stores().forEach(store -> store.admit(0));
      linkManager.load(
          new InitialLinks(setup.plan(), setup.initial(), setup.seed(), context.peers()));
      executor.membership().look();
      return lineage;
    }
    // Working out the shares may mean cutting a large graph.
    PeerShare share =
        saved.keepsOwners() ? population -> executor.plan().space().bounds() : distribution.share();
    StateRestorer restorer = new StateRestorer(saved, executor, share, context.self());
    restorer.restoreAgents(context.clock().leavesInFlight());
    restorer.restoreMessages(context.peers());
    executor.stores().forEach(store -> store.admit(0));
    linkManager.load(
        new InitialLinks(setup.plan(), restorer.links(), setup.seed(), context.peers()));
    return saved.totals().lineage();
  }

  /** Has the layers that follow a raster through time take their next values, if a step has any. */
  static void renew(AgentExecutor executor, InitialState initial, long step) {
    for (LayerPlan<?> layer : executor.plan().layers()) {
      Optional.ofNullable(initial.layers().get(layer.name()))
          .flatMap(given -> given.before(step))
          .ifPresent(given -> LayerBuilder.overwrite(executor.store(layer), given));
    }
  }
}
