package org.ghostgrid.core.live;

import java.util.function.ToIntFunction;
import org.ghostgrid.core.columns.Columns;

/** Keeps a count layer up to date as its agents move, change, are born and die. */
final class LiveCount implements Watcher {
  private final LiveCells cells;
  private final Columns agents;
  private final Probe times;

  LiveCount(LiveCells cells, LiveAgents counted, ToIntFunction<?> times) {
    this.cells = cells;
    agents = counted.live;
    this.times = new Probe(counted, times, ToIntFunction.class);
  }

  @Override
  public double read(long member) {
    return times.of(member);
  }

  @Override
  public void changed(CurrentTurn turn, long member, double before) {
    add(turn, (int) member, read(member) - before);
  }

  @Override
  public void born(CurrentTurn turn, int agent) {
    add(turn, agent, read(agent));
  }

  @Override
  public void died(CurrentTurn turn, int agent) {
    add(turn, agent, -read(agent));
  }

  private void add(CurrentTurn turn, int agent, double amount) {
    if (amount != 0) {
      cells.add(
          turn,
          cells.columns.cellOf(agents.x[agent]),
          cells.rows.cellOf(agents.y[agent]),
          (long) amount);
    }
  }

  @Override
  public void moved(CurrentTurn turn, int agent, double fromX, double fromY) {
    int column = cells.columns.cellOf(fromX);
    int row = cells.rows.cellOf(fromY);
    if (column != cells.columns.cellOf(agents.x[agent])
        || row != cells.rows.cellOf(agents.y[agent])) {
      double amount = read(agent);
      cells.add(turn, column, row, (long) -amount);
      add(turn, agent, amount);
    }
  }
}
