package org.ghostgrid.core.live;

import java.util.function.Consumer;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Actor;

/** A stage's rule for one table. */
public record LiveRule(LiveTable table, Consumer<Actor<Record>> code, LiveTable.Taker taker) {
  static LiveRule of(LiveTable table, Consumer<Actor<Record>> code) {
    return new LiveRule(
        table,
        code,
        Specialiser.copy(
            LiveTable.Taker.class, TakerTemplate.class, code.getClass(), table.getClass()));
  }

  /** Gives a member its turn, unless it is dead. */
  public void give(CurrentTurn turn, long member) {
    taker.run(code, table, turn, member);
  }

  /** The same for a range of members, which saves a call each. */
  public void give(CurrentTurn turn, long[] members, int from, int to) {
    taker.runAll(code, table, turn, members, from, to);
  }
}
