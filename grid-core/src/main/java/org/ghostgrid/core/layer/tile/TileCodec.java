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
          (out, tile) -> marked(out).writeInts(tile.cells(), 0, Tile.CELLS, false),
          in -> new Tile.OfInts(pastMark(in).readInts(Tile.CELLS, false)));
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
