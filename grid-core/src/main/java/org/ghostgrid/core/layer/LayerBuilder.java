package org.ghostgrid.core.layer;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Objects;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.core.start.InitialAgent;
import org.ghostgrid.core.start.PartialState;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;

/** Makes one peer's tiles of a layer: those whose middle cell has its centre in the peer's area. */
public final class LayerBuilder {
  private static final int GRAIN = 16;

  private final LayerPlan<?> layer;
  private final CellGrid.Side columns;
  private final CellGrid.Side rows;
  private final Columns live;
  private final IntIntHashMap indexOfTile = new IntIntHashMap();

  public LayerBuilder(LayerPlan<?> layer, Columns live) {
    this.layer = layer;
    this.live = live;
    columns = layer.grid().columns();
    rows = layer.grid().rows();
  }

  /** Gives some cells of a running layer other values. */
  public static void overwrite(SpeciesStore store, GivenLayer given) {
    Columns live = store.live();
    LayerBuilder tiles = new LayerBuilder((LayerPlan<?>) store.species(), live);
    for (int index = 0; index < live.size; index++) {
      if (Tags.isOwned(live.tag[index])) {
        store.tiles().writable(index);
        tiles.indexOfTile.put(LayerPlan.tileWithId(live.id[index]), index);
      }
    }
    given.forEachCell(tiles::overwrite);
    store.markChanged(Columns.STATES);
  }

  public void build(Rect area, long seed, Workers workers) {
    int firstColumn = columns.cellOf(area.x0()) & -Tile.SIDE;
    for (int row = rows.cellOf(area.y0()) & -Tile.SIDE;
        row <= rows.cellOf(area.y1());
        row += Tile.SIDE) {
      for (int column = firstColumn; column <= columns.cellOf(area.x1()); column += Tile.SIDE) {
        int tile = layer.tileOf(column, row);
        double x = columns.centre(column + layer.columnsIn(tile) / 2);
        double y = rows.centre(row + layer.rowsIn(tile) / 2);
        if (area.contains(x, y)) {
          indexOfTile.put(tile, live.size);
          live.add(layer.tileId(tile), x, y, 0, (Record) layer.emptyTile(tile), Tags.OWNED);
        }
      }
    }
    workers.forChunks(
        live.size, GRAIN, (worker, from, to) -> initialise(InitialAgent.moment(seed), from, to));
  }

  private void initialise(long moment, int from, int to) {
    for (int index = from; index < to; index++) {
      int tile = LayerPlan.tileWithId(live.id[index]);
      for (int row = layer.firstRow(tile); row < layer.firstRow(tile) + layer.rowsIn(tile); row++) {
        for (int column = layer.firstColumn(tile);
            column < layer.firstColumn(tile) + layer.columnsIn(tile);
            column++) {
          initialise((Tile) live.references[index], moment, column, row);
        }
      }
    }
  }

  private void initialise(Tile tile, long moment, int column, int row) {
    InitialAgent cell =
        InitialAgent.of(
            moment, layer.cellId(column, row), columns.centre(column), rows.centre(row), 0);
    try {
      tile.set(
          LayerPlan.placeInTile(column, row),
          Objects.requireNonNull(layer.initial().apply(cell), "a cell cannot be null"));
    } catch (Throwable e) {
      throw ModelFault.of(
          e,
          "in step 0, making the cell of "
              + layer.name()
              + " at ("
              + cell.x()
              + ", "
              + cell.y()
              + ")");
    }
  }

  /** A {@link GivenLayer.Sink}. */
  public void overwrite(int column, int row, Record given) {
    int index = indexOfTile.getOrDefault(layer.tileOf(column, row), -1);
    if (index >= 0) {
      Tile tile = (Tile) live.references[index];
      int place = LayerPlan.placeInTile(column, row);
      tile.set(
          place,
          given instanceof PartialState ? PartialState.over(given, tile.state(place)) : given);
      Packer.endTurn();
    }
  }
}
