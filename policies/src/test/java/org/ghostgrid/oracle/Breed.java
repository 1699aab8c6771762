package org.ghostgrid.oracle;

import java.util.function.Function;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Species;

/** A species. */
record Breed<S extends Record>(int index, String name, Class<S> type, Function<Origin, S> initial)
    implements Species<S> {
  static <S extends Record> Breed<S> of(Species<S> species) {
    return (Breed<S>) species;
  }
}
