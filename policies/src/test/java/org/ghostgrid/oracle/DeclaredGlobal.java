package org.ghostgrid.oracle;

import java.util.function.BiFunction;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Global;

/** A global. */
record DeclaredGlobal<G extends Record>(
    int index, Class<G> type, G first, BiFunction<G, Census, G> next) implements Global<G> {
  @Override
  public G in(Census census) {
    return type.cast(((Headcount) census).globals().get(index));
  }

  void advance(Headcount census) {
    census.globals().set(index, next.apply(in(census), census));
  }
}
