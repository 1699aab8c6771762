package org.ghostgrid.core.live;

import java.util.function.Consumer;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Actor;

/** The {@link LiveTable.Taker} of one rule's class; see {@link Specialiser}. */
public final class TakerTemplate implements LiveTable.Taker {
  /** A cast to it tells the JIT the actor's class, even where the model's code serves several. */
  private static final Class<? extends LiveTable> TABLE =
      ((Class<?>) Specialiser.constant(TakerTemplate.class, 0, Object.class))
          .asSubclass(LiveTable.class);

  @Override
  public void run(Consumer<Actor<Record>> rule, LiveTable any, CurrentTurn turn, long member) {
    give(rule, TABLE.cast(any), turn, member);
  }

  @Override
  public void runAll(
      Consumer<Actor<Record>> rule,
      LiveTable any,
      CurrentTurn turn,
      long[] members,
      int from,
      int to) {
    LiveTable table = TABLE.cast(any);
    for (int k = from; k < to; k++) {
      give(rule, table, turn, members[k]);
    }
  }

  private static void give(
      Consumer<Actor<Record>> rule, LiveTable table, CurrentTurn turn, long member) {
    if (table.begin(turn, member)) {
      rule.accept(table.actor(turn, member));
      Packer.endTurn();
    }
  }
}
