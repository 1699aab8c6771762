package org.ghostgrid.core.live;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.space.Space;

/** Moves the agents of one table, and tells all that follows their places. */
public final class AgentMoves {
  private final LiveAgents table;
  private final LiveWorld world;
  private final Space space;
  private final Columns live;

  /** Whether there has been one in this stage. Workers may race to set it, which does no harm. */
  boolean hasAny;

  AgentMoves(LiveAgents table) {
    this.table = table;
    world = table.world;
    space = world.space;
    live = table.live;
  }

  /** Moves an agent to a point that may be outside the world, unless an obstacle is in the way. */
  public void moveTo(CurrentTurn turn, int agent, double x, double y, double z) {
    double toX = x;
    double toY = y;
    double toZ = live.deep ? z : 0;
    if (live.deep || !world.bounds.contains(x, y)) {
      space.checkFinite("a move", x, y, z);
      toX = space.horizontal().confine(x);
      toY = space.vertical().confine(y);
      toZ = live.deep ? space.inDepth().confine(z) : 0;
    }
    checkMover(turn, agent);
    turn.checkSquare(toX, toY, toZ, 0, "this move");
    boolean isBlocked = space.blocks(live.x[agent], live.y[agent], x, y);
    place(turn, agent, isBlocked, toX + 0.0, toY + 0.0, toZ + 0.0);
  }

  /**
   * Moves an agent by the shortest way to where something is that the turn has found, and so may
   * touch.
   */
  public void moveOnto(CurrentTurn turn, int agent, double x, double y, double z) {
    checkMover(turn, agent);
    boolean isBlocked =
        space.obstacles() != null && blocksWayTo(live.x[agent], live.y[agent], x, y);
    place(turn, agent, isBlocked, x, y, z);
  }

  private boolean blocksWayTo(double fromX, double fromY, double x, double y) {
    return space.blocks(
            fromX,
            fromY,
            fromX + space.horizontal().offset(fromX, x),
            fromY + space.vertical().offset(fromY, y))
        || !space.isClear(x, y, 0, 0);
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isTaker(CurrentTurn turn, int agent) {
    return turn.member == agent && turn.table == table;
  }

  private void checkMover(CurrentTurn turn, int agent) {
    if (!isTaker(turn, agent)) {
      turn.checkUnbounded("moving another agent");
    }
  }

  private void place(CurrentTurn turn, int agent, boolean isBlocked, double x, double y, double z) {
    if (isBlocked) {
      return;
    }
    double fromX = live.x[agent];
    double fromY = live.y[agent];
    live.x[agent] = x;
    live.y[agent] = y;
    if (live.deep) {
      live.z[agent] = z;
    }
    if (isTaker(turn, agent)) {
      turn.x = x;
      turn.y = y;
      turn.z = z;
    }
    if (table.isAlive(agent)) {
      follow(turn, agent, fromX, fromY);
    }
  }

  private void follow(CurrentTurn turn, int agent, double fromX, double fromY) {
    if (!hasAny) {
      hasAny = true;
    }
    for (GridIndex index : table.search.indexes) {
      index.update(agent);
    }
    for (Watcher watcher : table.watchers) {
      watcher.moved(turn, agent, fromX, fromY);
    }
    if (!world.isAlone
        && agent < table.stored
        && !world.moment.home().contains(live.x[agent], live.y[agent])) {
      turn.output.of(table.species()).strays().add(agent);
    }
  }
}
