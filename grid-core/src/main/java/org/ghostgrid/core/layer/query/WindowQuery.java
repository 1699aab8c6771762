package org.ghostgrid.core.layer.query;

import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.model.Neighbours;

/**
 * A square or a cross of cells around an agent's own, where agents are sparse. Its steps are the
 * same for every viewer, so a look only gathers the cells' words. A small one of numbers lies in a
 * <em>block</em> of two by two tiles.
 */
public final class WindowQuery<C extends Record> extends CellQuery<C> {
  private static final int PITCH = 2 * Tile.SIDE;

  // By position.
  private final int[] acrossOf;
  private final int[] upOf;

  /** From the window's corner, in a block whose rows are {@link #PITCH} long. */
  private final int[] offsets;

  private final boolean isSmall;
  private final int[] numbers = {-1, -1, -1, -1};
  private final int[] all;
  private final int[] withoutGaps;

  // The block's cells, of whichever kind the layer has.
  private final int[][] ints = new int[4][];
  private final double[][] reals = new double[4][];

  // The cell of the last viewer that looked.
  private int column;
  private int row;

  public WindowQuery(
      SpeciesStore store, NeighbourList.Factory lists, Space space, SightPlan<?> sight) {
    super(store, lists, space, sight, 0.5);
    IntList acrossSteps = new IntList();
    IntList upSteps = new IntList();
    for (int up = firstRowStep; up <= lastRowStep; up++) {
      boolean isWhole = up == 0 || sight.form() == SightPlan.Form.SQUARE;
      for (int across = isWhole ? firstColumnStep : 0;
          across <= (isWhole ? lastColumnStep : 0);
          across++) {
        acrossSteps.add(across);
        upSteps.add(up);
      }
    }
    int count = upSteps.size();
    acrossOf = new int[count];
    upOf = new int[count];
    offsets = new int[count];
    all = new int[count];
    isSmall =
        layer.isNumeric()
            && Math.max(lastColumnStep - firstColumnStep, lastRowStep - firstRowStep) <= Tile.SIDE;
    withoutGaps = new int[count];
    reserve(count);
    for (int k = 0; k < count; k++) {
      acrossOf[k] = acrossSteps.get(k);
      upOf[k] = upSteps.get(k);
      offsets[k] = (upOf[k] - firstRowStep) * PITCH + acrossOf[k] - firstColumnStep;
      all[k] = k;
      list.xs[k] = acrossOf[k] * columns.size();
      list.ys[k] = upOf[k] * rows.size();
    }
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int viewer) {
    column = columns.cellOf(x);
    row = rows.cellOf(y);
    list.originX = x - columns.centre(column);
    list.originY = y - rows.centre(row);
    int left = column + firstColumnStep;
    int low = row + firstRowStep;
    int right = column + lastColumnStep;
    int high = row + lastRowStep;
    // At an edge of the world, or where a tile is missing, cells are looked up one by one.
    boolean isInside =
        isSmall && left >= 0 && low >= 0 && right < columns.cells() && high < rows.cells();
    if (isInside
        && use(0, left, low)
        && use(1, right, low)
        && use(2, left, high)
        && use(3, right, high)) {
      gather((low & (Tile.SIDE - 1)) * PITCH + (left & (Tile.SIDE - 1)));
    } else {
      searchEach();
    }
    return list;
  }

  /** Makes the tile with a cell a quarter of the block, unless it is missing. */
  private boolean use(int quarter, int ofColumn, int ofRow) {
    int number = layer.tileOf(ofColumn, ofRow);
    if (number == numbers[quarter]) {
      return true;
    }
    int tile = tiles.find(ofColumn, ofRow);
    if (tile == TileIndex.ABSENT) {
      return false;
    }
    numbers[quarter] = number;
    if (view.references[tile] instanceof Tile.OfInts whole) {
      ints[quarter] = whole.cells();
    } else {
      reals[quarter] = ((Tile.OfReals) view.references[tile]).cells();
    }
    return true;
  }

  private void gather(int corner) {
    long[] words = list.words;
    boolean isWhole = layer.isWhole();
    for (int k = 0; k < offsets.length; k++) {
      int at = corner + offsets[k];
      int quarter = (at >> 8 & 2) | (at >> 4 & 1);
      int place = (at >> 1 & 0xf0) | (at & 0xf);
      words[k] = isWhole ? ints[quarter][place] : Double.doubleToRawLongBits(reals[quarter][place]);
    }

    list.found = all;
    list.size = all.length;
  }

  private void searchEach() {
    int count = 0;
    for (int k = 0; k < all.length; k++) {
      int tile = columnAt(k) < 0 || rowAt(k) < 0 ? TileIndex.ABSENT : indexAt(k);
      if (tile != TileIndex.ABSENT) {
        ((Tile) view.references[tile]).copyCell(cellAt(k), list.words, k);
        withoutGaps[count++] = k;
      }
    }
    list.found = withoutGaps;
    list.size = count;
  }

  @Override
  int columnAt(int position) {
    return columns.step(column, acrossOf[position]);
  }

  @Override
  int rowAt(int position) {
    return rows.step(row, upOf[position]);
  }
}
