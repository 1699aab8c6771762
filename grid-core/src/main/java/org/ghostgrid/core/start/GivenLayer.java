package org.ghostgrid.core.start;

/** A layer's initial values, as from a file. Every peer reads them all, and keeps its own. */
@FunctionalInterface
public interface GivenLayer {
  /** Takes one row of the layer's own grid. */
  @FunctionalInterface
  interface Sink {
    /**
     * The array may be reused after the call.
     *
     * @param row counted from the lowest y
     * @param values by column; whole for an integer layer; NaN leaves the model's initial value
     */
    void accept(int row, double[] values);
  }

  /** Yields rows in any order. */
  void forEachRow(Sink sink);
}
