package org.ghostgrid.core.order;

import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.live.Agenda;
import org.ghostgrid.core.live.FailedTurn;
import org.ghostgrid.core.live.LiveAgents;
import org.ghostgrid.core.live.LiveTable;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.live.Pages;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.TurnsPlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.turn.Moment;
import org.jspecify.annotations.Nullable;

/**
 * One stage of turns on one peer. With other peers, the order is cut into <em>parts</em>. Before
 * each, the peer gets ghosts as far as its {@link Margin}, and then runs its own turns and those of
 * the ghosts that they depend on. It keeps what happens to its own agents, so nothing is sent back.
 */
final class TurnStage {
  /** Enough that a page's place in an index costs little beside its agents. */
  private static final int AGENTS_PER_PAGE = 48;

  private final PeerContext context;

  private final TurnSizes sizes;
  private final LiveWorld world;
  private final TurnList turns;
  private final TileSchedule schedule;
  private final Margin margin;

  /** The area that the pages were cut for; null while the agents are not indexed. */
  private @Nullable Rect indexed;

  TurnStage(
      PeerContext context,
      Distribution distribution,
      TurnSizes sizes,
      TurnsPlan plan,
      Moment first) {
    this.context = context;

    this.sizes = sizes;
    world = new LiveWorld(context.executor(), plan, first, context.peers() == 1);
    turns = new TurnList(world);
    schedule = new TileSchedule(context.executor(), world, turns, sizes);
    margin = new Margin(context, distribution, world, turns, sizes);
  }

  void run(Moment moment) {
    world.open(moment);
    indexed = null;
    try {
      if (context.peers() == 1) {
        index(world.space.bounds());
        turns.number();
        runPart(OrderPart.WHOLE);
      } else {
        runWithOthers();
      }
    } catch (FailedTurn failed) {
      throw failed.failure();
    }
    context.meter().add(Counter.DROPPED_LINKS, world.close());
  }

  boolean hasKeptCount(LayerPlan<?> layer) {
    return world.hasKeptCount(layer);
  }

  private void runWithOthers() {
    int parts = margin.begin();
    FailedTurn failed = null;
    for (int number = 0; number < parts; number++) {
      OrderPart part = new OrderPart(number, parts);
      do {
        if (!margin.area().equals(indexed)) {
          world.unindex();
          indexed = null;
        }
        world.dropGhosts();
        context.meter().exchanging(margin::swap);
        if (indexed == null) {
          index(margin.area());
        }
        turns.number();
      } while (!margin.settle(part, failed));
      try {
        runPart(part);
      } catch (FailedTurn e) {
        failed = e;
      }
    }
    margin.end(failed);
  }

  private void index(Rect area) {
    long members = 0;
    for (LiveTable table : world.tables()) {
      members +=
          table instanceof LiveAgents agents
              ? agents.live.size
              : world.turns.rules().containsKey(table.species())
                  ? (long) Tile.CELLS * table.store.live().size
                  : 0;
    }
    int leastLevel = world.turns.isBounded() && world.reach.isInCells() ? 0 : Integer.MIN_VALUE;
    world.index(
        Pages.of(
            world.reach.cells(),
            area,
            sizes.pages() > 0 ? sizes.pages() : members / AGENTS_PER_PAGE,
            leastLevel));
    indexed = area;
  }

  private void runPart(OrderPart part) {
    if (world.turns.isTimed()) {
      Agenda.run(world);
    } else {
      schedule.run(part);
    }
  }
}
