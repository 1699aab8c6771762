package org.ghostgrid.core.start;

import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Founder;

/** An agent or cell of the initial state, before it has a state. */
record Unborn(long id, double x, double y, double z, long rank, long count, Dice dice)
    implements Founder {
  static long moment(long seed) {
    return Keys.moment(Keys.stage(seed, 0, 0), 0, Keys.Phase.TURN);
  }

  static Unborn of(long moment, long id, double x, double y, double z, long rank, long count) {
    return new Unborn(id, x, y, z, rank, count, new KeyedDice(Keys.dice(moment, id)));
  }
}
