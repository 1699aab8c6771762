package org.ghostgrid.core.plan;

import java.util.Objects;
import org.ghostgrid.core.codec.ListFreezer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Global;

/** A declared global. */
public record GlobalPlan<G extends Record>(
    int index, Class<G> type, G first, Global.Rule<G> rule, long seed) implements Global<G> {
  @Override
  public G in(Census census) {
    return type.cast(((CensusValues) census).global(index));
  }

  public RecordCodec codec() {
    return RecordCodec.of(type);
  }

  Record after(Census census) {
    Dice dice = new KeyedDice(HashKeys.global(seed, census.step(), index));
    return ListFreezer.of(type)
        .freeze(
            Objects.requireNonNull(rule.next(in(census), census, dice), "a global cannot be null"));
  }
}
