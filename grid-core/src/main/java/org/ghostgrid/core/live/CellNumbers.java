package org.ghostgrid.core.live;

import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;

/**
 * Numbers the cells of a grid for turns, as {@link Tile#unit} does. A row of tiles is padded to a
 * power of two, so that a number gives its column and row by shifts.
 */
public record CellNumbers(int rowShift) {
  private static final int LINE = Tile.SIDE - 1;

  static CellNumbers of(LayerPlan<?> layer) {
    return new CellNumbers(Integer.SIZE - Integer.numberOfLeadingZeros(layer.tileColumns() - 1));
  }

  public int tileAt(int column, int row) {
    return (row >> Tile.SHIFT) << rowShift | column >> Tile.SHIFT;
  }

  public long at(int column, int row) {
    return Tile.unit(tileAt(column, row), LayerPlan.placeInTile(column, row));
  }

  public int columnOf(long cell) {
    return (Tile.tileOf(cell) & ((1 << rowShift) - 1)) << Tile.SHIFT | ((int) cell & LINE);
  }

  public int rowOf(long cell) {
    return (Tile.tileOf(cell) >> rowShift) << Tile.SHIFT | Tile.placeOf(cell) >> Tile.SHIFT;
  }
}
