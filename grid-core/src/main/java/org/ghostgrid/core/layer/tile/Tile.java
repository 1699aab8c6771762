package org.ghostgrid.core.layer.tile;

/**
 * A square of a layer's cells, row by row. The engine treats it as the state of one hidden agent,
 * so cells are shown as ghosts, handed over, balanced and hashed just as agents are. It is copied
 * before its first change in a stage, and so is as good as immutable.
 */
public sealed interface Tile {
  int SHIFT = 4;
  int SIDE = 1 << SHIFT;
  int CELLS = SIDE * SIDE;

  /** One number for a cell: that of its tile, or its tile's index, above its place. */
  static long unit(int tile, int place) {
    return (long) tile << (2 * SHIFT) | place;
  }

  static int tileOf(long unit) {
    return (int) (unit >> (2 * SHIFT));
  }

  static int placeOf(long unit) {
    return (int) unit & (CELLS - 1);
  }

  /** The array of its cells. */
  Object array();

  double get(int cell);

  void set(int cell, double value);

  /** A cell's state, as its {@link Packer} has it. */
  long word(int cell);

  /** Copies a rectangle of those into an array whose rows are {@code pitch} long. */
  default void copyWords(int corner, int width, int height, long[] words, int to, int pitch) {
    // The usual shapes are whole rows and single columns. Loops of known length need no set-up.
    for (int row = 0; width == SIDE && row < height; row++) {
      copyRow(corner + row * SIDE, words, to + row * pitch);
    }
    for (int column = 0; width < SIDE && column < width; column++) {
      for (int row = 0; row < height; row++) {
        words[to + row * pitch + column] = word(corner + row * SIDE + column);
      }
    }
  }

  private void copyRow(int from, long[] words, int to) {
    for (int column = 0; column < SIDE; column++) {
      words[to + column] = word(from + column);
    }
  }

  void copyTo(Tile other);

  default Tile copy() {
    return this instanceof OfInts ints
        ? new OfInts(ints.cells.clone())
        : new OfReals(((OfReals) this).cells.clone());
  }

  /** Loads all the cells into the cache, as long as the result is used. */
  default long touch() {
    long sum = 0;
    for (int cell = 0; cell < CELLS; cell += Long.BYTES) {
      sum += word(cell);
    }
    return sum;
  }

  /** The bits of a NaN differ between processors. */
  static double canonical(double value) {
    return Double.isNaN(value) ? Double.NaN : value;
  }

  /** Of an integer layer. */
  @SuppressWarnings("ArrayRecordComponent")
  record OfInts(int[] cells) implements Tile {
    @Override
    public Object array() {
      return cells;
    }

    @Override
    public double get(int cell) {
      return cells[cell];
    }

    @Override
    public void set(int cell, double value) {
      cells[cell] = (int) value;
    }

    @Override
    public long word(int cell) {
      return cells[cell];
    }

    @Override
    public void copyTo(Tile other) {
      System.arraycopy(cells, 0, ((OfInts) other).cells, 0, CELLS);
    }
  }

  /** Of a real layer. */
  @SuppressWarnings("ArrayRecordComponent")
  record OfReals(double[] cells) implements Tile {
    @Override
    public Object array() {
      return cells;
    }

    @Override
    public double get(int cell) {
      return cells[cell];
    }

    @Override
    public void set(int cell, double value) {
      cells[cell] = canonical(value);
    }

    @Override
    public long word(int cell) {
      return Double.doubleToRawLongBits(cells[cell]);
    }

    @Override
    public void copyTo(Tile other) {
      System.arraycopy(cells, 0, ((OfReals) other).cells, 0, CELLS);
    }
  }
}
