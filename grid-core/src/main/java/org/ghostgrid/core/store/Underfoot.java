package org.ghostgrid.core.store;

import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;

/** A sight of radius 0 on a layer: just the cell that the viewer is in. */
final class Underfoot<C extends Record> implements Lookout<C> {
  private static final int INTS_PER_CACHE_LINE = 16;
  private static final int MAX_WARMED_AT_ONCE = 8;

  private final SpeciesStore store;
  private final Columns view;
  private final LayerPlan<C> layer;
  private final Grid.Side columns;
  private final Grid.Side rows;
  private double viewerX;
  private double viewerY;
  private int column;
  private int row;

  /** Its place in the view. Only a short ghost depth or a loose clock leaves it missing, at -1. */
  private int tile;

  private int warmFrom;
  private int warmTo;
  private int looksSinceWarming;

  /** Only so that the JIT keeps the loads. */
  @SuppressWarnings("unused")
  private double warmth;

  Underfoot(SpeciesStore store, LayerPlan<C> layer) {
    this.store = store;
    this.layer = layer;
    view = store.view();
    columns = layer.grid().columns();
    rows = layer.grid().rows();
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int self) {
    viewerX = x;
    viewerY = y;
    column = columns.cellOf(x);
    row = rows.cellOf(y);
    tile = store.findTile(layer, layer.tileOf(column, row));
    looksSinceWarming++;
    if ((tile < warmFrom || tile >= warmTo) && tile >= 0) {
      warm();
    }
    return this;
  }

  /**
   * Loads the next tiles into the cache, more of them where viewers are dense. Viewers sweep the
   * world row by row, and would else wait for memory once in each row of each tile.
   */
  private void warm() {
    boolean goesOn = tile >= warmTo && tile < warmTo + MAX_WARMED_AT_ONCE;
    int count = Math.min(MAX_WARMED_AT_ONCE, looksSinceWarming - 1);
    int from = goesOn ? warmTo : tile;
    warmFrom = goesOn ? warmFrom : tile;
    warmTo = Math.min(view.size, tile + Math.max(1, count));
    looksSinceWarming = 0;
    double sum = 0;
    for (int index = from; count > 0 && index < warmTo; index++) {
      Tile cells = (Tile) view.state[index];
      for (int cell = 0; cell < Tile.CELLS; cell += INTS_PER_CACHE_LINE) {
        sum += cells.get(cell);
      }
    }
    warmth = sum;
  }

  @Override
  public int size() {
    return tile < 0 ? 0 : 1;
  }

  @Override
  public Neighbour<C> get(int position) {
    Objects.checkIndex(position, size());
    return new Cell();
  }

  @Override
  public Optional<Neighbour<C>> nearest() {
    return tile < 0 ? Optional.empty() : Optional.of(new Cell());
  }

  @Override
  public Iterator<Neighbour<C>> iterator() {
    return tile < 0 ? Collections.emptyIterator() : Collections.singleton(get(0)).iterator();
  }

  private final class Cell implements Neighbour<C>, Target {
    @Override
    public SpeciesStore store() {
      return store;
    }

    @Override
    public int index() {
      return tile;
    }

    @Override
    public int cell() {
      return LayerPlan.placeInTile(column, row);
    }

    @Override
    public long id() {
      return layer.cellId(column, row);
    }

    @Override
    @SuppressWarnings("unchecked")
    public C state() {
      return (C) LayerPlan.stateOf(view.state[tile], cell());
    }

    @Override
    public double dx() {
      return columns.centre(column) - viewerX;
    }

    @Override
    public double dy() {
      return rows.centre(row) - viewerY;
    }

    @Override
    public double dz() {
      return 0;
    }
  }
}
