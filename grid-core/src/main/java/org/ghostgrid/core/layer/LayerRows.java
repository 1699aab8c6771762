package org.ghostgrid.core.layer;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.report.AgentRow;

/** Turns a layer's tiles, which by id come highest band first, into its rows from the top down. */
public final class LayerRows implements Iterator<double[]> {
  private final LayerPlan<?> layer;
  private final Iterator<AgentRow> tiles;
  private final Tile[] band;
  private int rowsLeft;

  public LayerRows(LayerPlan<?> layer, Iterator<AgentRow> tiles) {
    this.layer = layer;
    this.tiles = tiles;
    band = new Tile[layer.tileColumns()];
    rowsLeft = layer.grid().rows().cells();
  }

  @Override
  public boolean hasNext() {
    return rowsLeft > 0;
  }

  @Override
  public double[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    if (rowsLeft == layer.grid().rows().cells() || rowsLeft % Tile.SIDE == 0) {
      for (int column = band.length - 1; column >= 0; column--) {
        band[column] = (Tile) tiles.next().state();
      }
    }
    rowsLeft--;
    double[] values = new double[layer.grid().columns().cells()];
    for (int column = 0; column < values.length; column++) {
      values[column] = band[column >> Tile.SHIFT].get(LayerPlan.placeInTile(column, rowsLeft));
    }
    return values;
  }
}
