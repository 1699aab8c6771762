package org.ghostgrid.oracle;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Global;

/** A global. */
record DeclaredGlobal<G extends Record>(int index, Class<G> type, G first, Global.Rule<G> rule)
    implements Global<G> {
  @Override
  public G in(Census census) {
    return type.cast(((Headcount) census).globals().get(index));
  }

  void advance(Headcount census, long seed) {
    Dice dice = new KeyedDice(HashKeys.global(seed, census.step(), index));
    census.globals().set(index, rule.next(in(census), census, dice));
  }
}
