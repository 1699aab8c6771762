package org.ghostgrid.core.layer;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.LayerRow;

/** Turns a layer's tiles, which by id come highest band first, into its rows from the top down. */
public final class LayerRows implements Iterator<LayerRow> {
  private final LayerPlan<?> layer;
  private final Iterator<AgentRow> tiles;
  private Tile[] band = new Tile[0];
  private int rowsLeft;

  public LayerRows(LayerPlan<?> layer, Iterator<AgentRow> tiles) {
    this.layer = layer;
    this.tiles = tiles;

    rowsLeft = layer.grid().rows().cells();
  }

  @Override
  public boolean hasNext() {
    return rowsLeft > 0;
  }

  @Override
  public LayerRow next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    if (rowsLeft == layer.grid().rows().cells() || rowsLeft % Tile.SIDE == 0) {
      band = new Tile[layer.tileColumns()];
      for (int column = band.length - 1; column >= 0; column--) {
        band[column] = (Tile) tiles.next().state();
      }
    }
    return new LayerRow(layer, band, --rowsLeft);
  }
}
