package org.ghostgrid.core.query;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.TileIndex;
import org.ghostgrid.model.Neighbours;

/** Finds the cells that an agent sees, or a cell of another layer. */
final class LayerQuery<C extends Record> extends CellQuery<C> {
  private int[] columnOf = new int[0];
  private int[] rowOf = new int[0];

  LayerQuery(SpeciesStore store, NeighbourList.Factory lists, Space space, double radius) {
    super(store, lists, space, radius, 0.5);
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int viewer) {
    list.size = 0;
    int ownColumn = columns.cellOf(x);
    int ownRow = rows.cellOf(y);
    for (int up = firstRowStep; up <= lastRowStep; up++) {
      int row = rows.step(ownRow, up);
      double dy = rows.axis().offset(y, rows.centre(row));
      for (int across = firstColumnStep; row >= 0 && across <= lastColumnStep; across++) {
        int column = columns.step(ownColumn, across);
        double dx = columns.axis().offset(x, columns.centre(column));
        if (column >= 0 && ((up == 0 && across == 0) || dx * dx + dy * dy <= radiusSquared)) {
          add(column, row, dx, dy);
        }
      }
    }
    return list;
  }

  private void add(int column, int row, double dx, double dy) {
    int tile = tiles.find(column, row);
    if (tile == TileIndex.ABSENT) {
      return;
    }
    int position = list.size;
    if (position == columnOf.length) {
      grow(2 * position + 16);
    }
    columnOf[position] = column;
    rowOf[position] = row;
    list.xs[position] = dx;
    list.ys[position] = dy;
    list.words[position] = ((Tile) view.references[tile]).word(LayerPlan.placeInTile(column, row));
    list.size++;
  }

  private void grow(int positions) {
    reserve(positions);
    list.found = IntStream.range(0, positions).toArray();
    columnOf = Arrays.copyOf(columnOf, positions);
    rowOf = Arrays.copyOf(rowOf, positions);
  }

  @Override
  int columnAt(int position) {
    return columnOf[position];
  }

  @Override
  int rowAt(int position) {
    return rowOf[position];
  }
}
