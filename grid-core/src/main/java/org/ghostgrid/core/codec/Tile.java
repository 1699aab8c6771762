package org.ghostgrid.core.codec;

/**
 * A square of a layer's cells, row by row. The engine treats it as the state of one hidden agent,
 * so cells are shown as ghosts, handed over, balanced and hashed just as agents are. It is copied
 * before its first change in a stage, and so is as good as immutable.
 */
public sealed interface Tile {
  int SHIFT = 4;
  int SIDE = 1 << SHIFT;
  int CELLS = SIDE * SIDE;

  double get(int cell);

  void set(int cell, double value);

  Record copy();

  /** Of an integer layer. */
  @SuppressWarnings("ArrayRecordComponent")
  record OfInts(int[] cells) implements Tile {
    @Override
    public double get(int cell) {
      return cells[cell];
    }

    @Override
    public void set(int cell, double value) {
      cells[cell] = (int) value;
    }

    @Override
    public Record copy() {
      return new OfInts(cells.clone());
    }
  }

  /** Of a real layer. */
  @SuppressWarnings("ArrayRecordComponent")
  record OfReals(double[] cells) implements Tile {
    @Override
    public double get(int cell) {
      return cells[cell];
    }

    @Override
    public void set(int cell, double value) {
      // The bits of a NaN differ between processors.
      cells[cell] = Double.isNaN(value) ? Double.NaN : value;
    }

    @Override
    public Record copy() {
      return new OfReals(cells.clone());
    }
  }
}
