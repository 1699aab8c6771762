package org.ghostgrid.core.start;

import java.util.Optional;

/** A layer's initial values, as from a file. Every peer reads them all, and keeps its own. */
@FunctionalInterface
public interface GivenLayer {
  /** Takes one cell of the layer's own grid. */
  @FunctionalInterface
  interface Sink {
    /** Takes its row from the lowest y, and its state, which may be a {@link PartialState}. */
    void accept(int column, int row, Record state);
  }

  /** Yields cells in any order. The others keep the model's initial state. */
  void forEachCell(Sink sink);

  /** What the cells take at the start of a step, if anything. */
  default Optional<GivenLayer> before(long step) {
    return Optional.empty();
  }
}
