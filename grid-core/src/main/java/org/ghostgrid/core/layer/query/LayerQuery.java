package org.ghostgrid.core.layer.query;

import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;

/**
 * Finds the cells that an agent sees, or a cell of a layer with another grid. A position in the
 * list is a place in the rectangle of the columns and rows that are in reach.
 */
public final class LayerQuery<C extends Record> extends CellQuery<C> {
  /** The columns or the rows in reach of a viewer. */
  private static final class Lines {
    final CellGrid.Side side;
    final int firstStep;
    final int[] cells;
    final double[] offsets;
    int count;

    /** Which of them is the viewer's own. */
    int own;

    Lines(CellGrid.Side side, int firstStep, int lastStep) {
      this.side = side;
      this.firstStep = firstStep;
      cells = new int[lastStep - firstStep + 1];
      offsets = new double[cells.length];
    }

    void searchFrom(double at, double radiusSquared) {
      int ownCell = side.cellOf(at);
      int found = 0;
      for (int k = 0; k < cells.length; k++) {
        int cell = side.step(ownCell, firstStep + k);
        double offset = side.axis().offset(at, side.centre(cell));
        cells[found] = cell;
        offsets[found] = offset;
        if (firstStep + k == 0) {
          own = found++;
        } else if (cell >= 0) {
          found += isWithin(offset * offset, radiusSquared);
        }
      }
      count = found;
    }
  }

  private final Lines across;
  private final Lines up;

  public LayerQuery(
      SpeciesStore store, NeighbourList.Factory lists, Space space, SightPlan<?> sight) {
    super(store, lists, space, sight, 0.5);
    across = new Lines(columns, firstColumnStep, lastColumnStep);
    up = new Lines(rows, firstRowStep, lastRowStep);
  }

  /** 1 or 0, with no branch, which the processor could only guess at. */
  private static int isWithin(double distanceSquared, double radiusSquared) {
    return (int) (~Double.doubleToRawLongBits(radiusSquared - distanceSquared) >>> 63);
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int viewer) {
    across.searchFrom(x, radiusSquared);
    up.searchFrom(y, radiusSquared);
    int positions = Math.multiplyExact(across.count, up.count);
    if (list.xs.length < positions) {
      reserve(positions);
      list.found = new int[positions];
    }
    list.size = 0;
    for (int line = 0; line < up.count; line++) {
      searchRow(line);
    }
    return list;
  }

  private void searchRow(int line) {
    int row = up.cells[line];
    double dy = up.offsets[line];
    int first = line * across.count;
    // The viewer's own cell is in sight however short that is.
    int own = line == up.own ? across.own : -1;
    int count = list.size;
    Tile tile = null;
    int tileColumn = -1;
    for (int k = 0; k < across.count; k++) {
      int column = across.cells[k];
      if (column >> Tile.SHIFT != tileColumn) {
        tileColumn = column >> Tile.SHIFT;
        int index = tiles.find(column, row);
        tile = index == TileIndex.ABSENT ? null : (Tile) view.references[index];
      }
      if (tile != null) {
        double dx = across.offsets[k];
        list.xs[first + k] = dx;
        list.ys[first + k] = dy;
        tile.copyCell(LayerPlan.placeInTile(column, row), list.words, first + k);
        list.found[count] = first + k;
        count += k == own ? 1 : isWithin(dx * dx + dy * dy, radiusSquared);
      }
    }
    list.size = count;
  }

  @Override
  int columnAt(int position) {
    return across.cells[position % across.count];
  }

  @Override
  int rowAt(int position) {
    return up.cells[position / across.count];
  }
}
