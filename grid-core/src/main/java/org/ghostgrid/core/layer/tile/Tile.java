package org.ghostgrid.core.layer.tile;

import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;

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

  /** A cell's state, which may be kept. */
  Record state(int cell);

  void set(int cell, Record state);

  /** One of the words of the cells, as their {@link Packer} has them. */
  long word(int index);

  void setWord(int index, long word);

  /** Copies a cell's words into an array of cells. */
  default void copyCell(int cell, long[] words, int to) {
    words[to] = word(cell);
  }

  /** The same for a rectangle, and an array whose rows are {@code pitch} cells long. */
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

  Tile copy();

  /** Loads the first {@link #CELLS} words into the cache, as long as the result is used. */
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
    public Record state(int cell) {
      return new IntCell(cells[cell]);
    }

    @Override
    public void set(int cell, Record state) {
      cells[cell] = ((IntCell) state).value();
    }

    @Override
    public Tile copy() {
      return new OfInts(cells.clone());
    }

    @Override
    public void setWord(int index, long word) {
      cells[index] = (int) word;
    }

    @Override
    public long word(int index) {
      return cells[index];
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
    public Record state(int cell) {
      return new RealCell(cells[cell]);
    }

    @Override
    public void set(int cell, Record state) {
      cells[cell] = canonical(((RealCell) state).value());
    }

    @Override
    public Tile copy() {
      return new OfReals(cells.clone());
    }

    @Override
    public void setWord(int index, long word) {
      cells[index] = Double.longBitsToDouble(word);
    }

    @Override
    public long word(int index) {
      return Double.doubleToRawLongBits(cells[index]);
    }

    @Override
    public void copyTo(Tile other) {
      System.arraycopy(cells, 0, ((OfReals) other).cells, 0, CELLS);
    }
  }

  /**
   * Of a layer of any other packed record. Cells past the world's edge hold no record that its
   * constructor need accept, so the tile knows its shape. That is in the last word, since an array
   * is reused for other tiles.
   *
   * @param width how many words a cell takes
   */
  @SuppressWarnings("ArrayRecordComponent")
  record OfWords(Packer packer, int width, long[] cells) implements Tile {
    private static final Object[] NO_REFERENCES = {};

    /** One whose cells are yet to be set, with so many columns and rows in the world. */
    public static OfWords blank(Packer packer, int columns, int rows) {
      long[] cells = new long[CELLS * packer.width() + 1];
      cells[cells.length - 1] = (long) rows << Integer.SIZE | columns;
      return new OfWords(packer, packer.width(), cells);
    }

    int columns() {
      return (int) cells[cells.length - 1];
    }

    int rows() {
      return (int) (cells[cells.length - 1] >> Integer.SIZE);
    }

    @Override
    public Object array() {
      return cells;
    }

    @Override
    public Record state(int cell) {
      return packer.readToKeep(cells, cell * width, NO_REFERENCES, 0);
    }

    @Override
    public void set(int cell, Record state) {
      packer.write(state, cells, cell * width, NO_REFERENCES, 0);
    }

    @Override
    public Tile copy() {
      return new OfWords(packer, width, cells.clone());
    }

    @Override
    public long word(int index) {
      return cells[index];
    }

    @Override
    public void setWord(int index, long word) {
      cells[index] = word;
    }

    @Override
    public void copyCell(int cell, long[] words, int to) {
      System.arraycopy(cells, cell * width, words, to * width, width);
    }

    @Override
    public void copyWords(int corner, int columns, int rows, long[] words, int to, int pitch) {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(
            cells,
            (corner + row * SIDE) * width,
            words,
            (to + row * pitch) * width,
            columns * width);
      }
    }

    @Override
    public long touch() {
      return width == 0 ? 0 : Tile.super.touch();
    }

    @Override
    public void copyTo(Tile other) {
      System.arraycopy(cells, 0, ((OfWords) other).cells, 0, cells.length);
    }
  }
}
