package org.ghostgrid.core.ask;

import org.ghostgrid.core.layer.tile.Tile;

/** The order in which a target serves the rows of an {@link AskTable}. */
public final class Precedence {
  private Precedence() {}

  /** A number of 31 bits that is never lower for a row that {@link #compare} puts later. */
  public static int rank(AskTable asks, int row) {
    long first = asks.tieBreaker(row);
    if (asks.hasPriorities()) {
      long bits = Double.doubleToLongBits(asks.priority(row));
      first = bits ^ ((bits >> 63) >>> 1);
    }
    int rank = (int) ((first ^ Long.MAX_VALUE) >>> 33);
    return asks.asksCells
        ? asks.cell(row) << (31 - 2 * Tile.SHIFT) | rank >>> (2 * Tile.SHIFT)
        : rank;
  }

  /** Orders rows by cell, and then so that the one to be served first comes first. */
  public static int compare(AskTable asks, int a, int b) {
    int order =
        asks.cell(a) == asks.cell(b)
            ? Double.compare(asks.priority(b), asks.priority(a))
            : Integer.compare(asks.cell(a), asks.cell(b));
    if (order == 0) {
      order = Long.compare(asks.tieBreaker(b), asks.tieBreaker(a));
    }
    if (order == 0) {
      order = Long.compare(asks.askerId(a), asks.askerId(b));
    }
    return order == 0 ? Long.compare(asks.sequence(a), asks.sequence(b)) : order;
  }
}
