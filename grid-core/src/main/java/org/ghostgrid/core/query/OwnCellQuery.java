package org.ghostgrid.core.query;

import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.TileIndex;
import org.ghostgrid.model.Neighbours;

/** A sight of radius 0 on a layer: just the cell that the viewer is in. */
final class OwnCellQuery<C extends Record> extends CellQuery<C> {
  private int column;
  private int row;

  OwnCellQuery(SpeciesStore store, NeighbourList.Factory lists, Space space) {
    super(store, lists, space, 0);
    reserve(1);
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int viewer) {
    column = columns.cellOf(x);
    row = rows.cellOf(y);
    int tile = tiles.find(column, row);
    list.size = tile == TileIndex.ABSENT ? 0 : 1;
    if (tile != TileIndex.ABSENT) {
      list.xs[0] = columns.centre(column) - x;
      list.ys[0] = rows.centre(row) - y;
      list.words[0] = ((Tile) view.references[tile]).word(LayerPlan.placeInTile(column, row));
    }
    return list;
  }

  @Override
  int columnAt(int position) {
    return column;
  }

  @Override
  int rowAt(int position) {
    return row;
  }
}
