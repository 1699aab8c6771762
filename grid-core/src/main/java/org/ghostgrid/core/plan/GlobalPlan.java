package org.ghostgrid.core.plan;

import java.util.Objects;
import java.util.function.BiFunction;
import org.ghostgrid.core.codec.ListFreezer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Global;

/** A declared global. */
public record GlobalPlan<G extends Record>(
    int index, Class<G> type, G first, BiFunction<G, Census, G> next) implements Global<G> {
  @Override
  public G in(Census census) {
    return type.cast(((CensusValues) census).global(index));
  }

  public RecordCodec codec() {
    return RecordCodec.of(type);
  }

  Record after(Census census) {
    return ListFreezer.of(type)
        .freeze(Objects.requireNonNull(next.apply(in(census), census), "a global cannot be null"));
  }
}
