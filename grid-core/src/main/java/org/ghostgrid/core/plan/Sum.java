package org.ghostgrid.core.plan;

import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Tally;

/** A measure that the engine accumulates exactly, in one slot of the {@link CensusValues}. */
public sealed interface Sum extends Measure {
  int slot();

  @Override
  default double in(Census census) {
    return ((CensusValues) census).sum(this);
  }

  /** A value of every agent of a species, summed at the end of a step. */
  record OverSpecies(int slot, SpeciesPlan<?> species, ToDoubleFunction<Record> value)
      implements Sum {}

  /** What agents add during a step. */
  record OfTally(int slot) implements Sum, Tally {}
}
