package org.ghostgrid.core.layer.store;

import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;

/**
 * Reads and writes the {@linkplain Tile#array array of a tile} for model code, in the copy of any
 * template whose first constant is the cells' packer; see {@link Specialiser}.
 */
public final class TileTemplate {
  private static final Packer PACKER = Specialiser.constant(TileTemplate.class, 0, Packer.class);
  private static final int WIDTH = PACKER.width();
  private static final Object[] NO_REFERENCES = {};
  public static final boolean WHOLE = PACKER.equals(Packer.of(IntCell.class));
  public static final boolean REAL = PACKER.equals(Packer.of(RealCell.class));

  private TileTemplate() {}

  /** Its vectors are views of the tile. */
  public static Record read(Object cells, int place) {
    if (WHOLE) {
      return new IntCell(((int[]) cells)[place]);
    }
    if (REAL) {
      return new RealCell(((double[]) cells)[place]);
    }
    return PACKER.read((long[]) cells, place * WIDTH, NO_REFERENCES, 0);
  }

  public static void write(Object cells, int place, Record state) {
    if (WHOLE) {
      ((int[]) cells)[place] = ((IntCell) state).value();
    } else if (REAL) {
      ((double[]) cells)[place] = Tile.canonical(((RealCell) state).value());
    } else {
      PACKER.write(state, (long[]) cells, place * WIDTH, NO_REFERENCES, 0);
    }
  }

  /** Loads a cell into the cache, as long as the result is used. */
  public static long touch(Object cells, int place) {
    if (WHOLE) {
      return ((int[]) cells)[place];
    }
    return REAL
        ? Double.doubleToRawLongBits(((double[]) cells)[place])
        : ((long[]) cells)[place * WIDTH];
  }
}
