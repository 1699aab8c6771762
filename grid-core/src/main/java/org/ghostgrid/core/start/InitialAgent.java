package org.ghostgrid.core.start;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Founder;

/** An agent or cell of the initial state, before it has a state. */
public record InitialAgent(long id, double x, double y, double z, long rank, long count, Dice dice)
    implements Founder {
  public static long moment(long seed) {
    return HashKeys.moment(HashKeys.stage(seed, 0, 0), 0, HashKeys.Phase.TURN);
  }

  public static InitialAgent of(
      long moment, long id, double x, double y, double z, long rank, long count) {
    return new InitialAgent(id, x, y, z, rank, count, new KeyedDice(HashKeys.dice(moment, id)));
  }
}
