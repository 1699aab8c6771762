package org.ghostgrid.core.layer.tile;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;

/** How tiles travel, are saved and are hashed. */
public final class TileCodec {
  private TileCodec() {}

  /** For the tiles of cells of one type. */
  public static RecordCodec of(Class<? extends Record> cell) {
    if (cell == IntCell.class) {
      return RecordCodec.custom(
          Tile.OfInts.class,
          "(ints cells)",
          (out, tile) -> writeInts(marked(out), tile.cells()),
          in -> new Tile.OfInts(readInts(pastMark(in))));
    }
    if (cell == RealCell.class) {
      return RecordCodec.custom(
          Tile.OfReals.class,
          "(reals cells)",
          (out, tile) -> marked(out).writeDoubles(tile.cells(), 0, Tile.CELLS),
          in -> new Tile.OfReals(pastMark(in).readDoubles(Tile.CELLS)));
    }
    RecordCodec cells = RecordCodec.of(cell);
    return RecordCodec.custom(
        Tile.OfWords.class,
        cells.schema(),
        (out, tile) -> write(out, tile, cells),
        in -> read(in, cells));
  }

  /** Numbers follow the byte that says that a component is not null. */
  private static Output marked(Output out) {
    out.writeBoolean(true);
    return out;
  }

  private static Input pastMark(Input in) {
    if (!in.readBoolean()) {
      throw new IllegalArgumentException("an empty tile");
    }
    return in;
  }

  /** Kryo's bytes. Most tiles have one for each cell, and those need no branch. */
  private static void writeInts(Output out, int[] cells) {
    byte[] bytes = new byte[Tile.CELLS];
    int bits = 0;
    for (int place = 0; place < Tile.CELLS; place++) {
      int zigzag = cells[place] << 1 ^ cells[place] >> 31;
      bytes[place] = (byte) zigzag;
      bits |= zigzag;
    }
    if (bits >>> 7 == 0) {
      out.writeBytes(bytes);
    } else {
      out.writeInts(cells, 0, Tile.CELLS, false);
    }
  }

  private static int[] readInts(Input in) {
    int start = in.position();
    if (in.limit() - start >= Tile.CELLS) {
      byte[] bytes = in.getBuffer();
      int[] cells = new int[Tile.CELLS];
      int bits = 0;
      for (int place = 0; place < Tile.CELLS; place++) {
        int zigzag = bytes[start + place];
        cells[place] = zigzag >>> 1 ^ -(zigzag & 1);
        bits |= zigzag;
      }
      if (bits >= 0) {
        in.setPosition(start + Tile.CELLS);
        return cells;
      }
    }
    return in.readInts(Tile.CELLS, false);
  }

  /** Records and not words, which also hold what differs between runs, such as a vector's stamp. */
  private static void write(Output out, Tile.OfWords tile, RecordCodec cells) {
    out.writeByte(tile.columns());
    out.writeByte(tile.rows());
    for (int row = 0; row < tile.rows(); row++) {
      for (int column = 0; column < tile.columns(); column++) {
        cells.write(out, tile.state(row * Tile.SIDE + column));
      }
    }
  }

  private static Tile.OfWords read(Input in, RecordCodec cells) {
    int columns = in.readByteUnsigned();
    int rows = in.readByteUnsigned();
    if (Math.min(columns, rows) == 0 || Math.max(columns, rows) > Tile.SIDE) {
      throw new IllegalArgumentException("a tile of " + columns + " by " + rows + " cells");
    }
    Tile.OfWords tile = Tile.OfWords.blank(cells.packer(), columns, rows);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        tile.set(row * Tile.SIDE + column, cells.read(in));
      }
    }
    return tile;
  }
}
