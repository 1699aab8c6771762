package org.ghostgrid.core.start;

import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Origin;

/** An agent or cell of the initial state, before it has a state. */
record Founder(long id, double x, double y, double z, Dice dice) implements Origin {
  static long moment(long seed) {
    return Keys.moment(Keys.stage(seed, 0, 0), 0, Keys.Phase.TURN);
  }

  static Founder of(long moment, long id, double x, double y, double z) {
    return new Founder(id, x, y, z, new KeyedDice(Keys.dice(moment, id)));
  }
}
