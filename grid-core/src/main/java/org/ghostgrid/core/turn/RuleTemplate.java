package org.ghostgrid.core.turn;

import java.util.function.Consumer;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Agent;

/** The {@link RuleLoop} of one rule's class; see {@link Specialiser}. */
public final class RuleTemplate implements RuleLoop {
  /** A cast to it tells the JIT the turn's class, even where the model's code serves several. */
  private static final Class<? extends Turn> TURN =
      Specialiser.constant(RuleTemplate.class, 0, Turn.Factory.class).type();

  @Override
  public void run(Consumer<Agent<Record>> rule, Turn turn, int from, int to) {
    Columns live = turn.store().live();
    if (!(turn.store().species() instanceof LayerPlan<?> layer)) {
      live.touch(from, to);
      runAgents(rule, turn, live.tag, from, to);
      return;
    }
    for (int index = from; index < to; index++) {
      if (Tags.isFree(live.tag[index])) {
        int tile = LayerPlan.tileWithId(live.id[index]);
        runCells(rule, turn.at(index), layer.columnsIn(tile), layer.rowsIn(tile) * Tile.SIDE);
        Packer.endTurn();
      }
    }
  }

  private static void runAgents(
      Consumer<Agent<Record>> rule, Turn any, int[] tags, int from, int to) {
    Turn turn = TURN.cast(any);
    for (int agent = from; agent < to; agent++) {
      if (Tags.isFree(tags[agent])) {
        turn.at(agent);
        rule.accept(turn);
        Packer.endTurn();
      }
    }
  }

  private static void runCells(Consumer<Agent<Record>> rule, Turn any, int columns, int end) {
    Turn turn = TURN.cast(any);
    for (int cell = 0; cell < end; cell++) {
      if ((cell & (Tile.SIDE - 1)) < columns) {
        turn.startCell(cell);
        rule.accept(turn);
      }
    }
  }
}
