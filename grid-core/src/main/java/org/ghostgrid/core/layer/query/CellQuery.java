package org.ghostgrid.core.layer.query;

import java.util.Arrays;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.query.NeighbourQuery;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;

/** A search among the cells of a layer, which are ordered by their offset in rows, then columns. */
abstract class CellQuery<C extends Record> extends NeighbourQuery<C> {
  final LayerPlan<?> layer;
  final TileIndex tiles;
  final CellGrid.Side columns;
  final CellGrid.Side rows;
  final double radiusSquared;
  final int firstColumnStep;
  final int lastColumnStep;
  final int firstRowStep;
  final int lastRowStep;

  /**
   * Makes a search.
   *
   * @param offCentre how far a viewer may be from its own cell's centre, in cells
   */
  CellQuery(
      SpeciesStore store,
      NeighbourList.Factory lists,
      Space space,
      double radius,
      double offCentre) {
    super(store, lists);
    layer = (LayerPlan<?>) store.species();
    tiles = store.tiles();
    columns = layer.grid().columns();
    rows = layer.grid().rows();
    radiusSquared = radius * radius;
    // A step goes one cell further than its distance, of which a hundredth is kept for rounding.
    double across = space.reach(radius) - (0.99 - offCentre) * columns.size();
    double up = space.reach(radius) - (0.99 - offCentre) * rows.size();
    firstColumnStep = columns.firstStep(across);
    lastColumnStep = columns.lastStep(across);
    firstRowStep = rows.firstStep(up);
    lastRowStep = rows.lastStep(up);
  }

  abstract int columnAt(int position);

  abstract int rowAt(int position);

  /** Gives the list's arrays so many positions. */
  final void reserve(int positions) {
    list.xs = Arrays.copyOf(list.xs, positions);
    list.ys = Arrays.copyOf(list.ys, positions);
    list.words = Arrays.copyOf(list.words, positions);
  }

  @Override
  public final int indexAt(int position) {
    return tiles.find(columnAt(position), rowAt(position));
  }

  @Override
  public final int cellAt(int position) {
    return LayerPlan.placeInTile(columnAt(position), rowAt(position));
  }

  @Override
  public final long idAt(int position) {
    return layer.cellId(columnAt(position), rowAt(position));
  }
}
