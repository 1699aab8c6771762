package org.ghostgrid.core.layer.query;

import java.util.Arrays;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.query.NeighbourQuery;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;

/** A search among the cells of a layer, which are ordered by their offset in rows, then columns. */
abstract class CellQuery<C extends Record> extends NeighbourQuery<C> {
  final LayerPlan<?> layer;
  final TileIndex tiles;
  final int cellWords;
  final CellGrid.Side columns;
  final CellGrid.Side rows;
  private final SightPlan.Form form;

  /** Infinite for a sight in whole cells, which its steps bound. */
  final double radiusSquared;

  private final int steps;

  /** The same with room for rounding. */
  private final double reachSquared;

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
      SightPlan<?> sight,
      double offCentre) {
    super(store, lists);
    layer = (LayerPlan<?>) store.species();
    tiles = store.tiles();
    cellWords = layer.cellWords();
    columns = layer.grid().columns();
    rows = layer.grid().rows();
    form = sight.form();
    boolean isDisc = form == SightPlan.Form.DISC;
    double radius = sight.radius();
    radiusSquared = isDisc ? radius * radius : Double.POSITIVE_INFINITY;
    steps = isDisc ? Integer.MAX_VALUE : sight.steps();
    reachSquared = isDisc ? space.reach(radius) * space.reach(radius) : Double.POSITIVE_INFINITY;
    // A step goes one cell further than its distance, of which a hundredth is kept for rounding.
    double across = space.reach(radius) - (0.99 - offCentre) * columns.size();
    double up = space.reach(radius) - (0.99 - offCentre) * rows.size();
    firstColumnStep = Math.max(-steps, columns.firstStep(across));
    lastColumnStep = Math.min(steps, columns.lastStep(across));
    firstRowStep = Math.max(-steps, rows.firstStep(up));
    lastRowStep = Math.min(steps, rows.lastStep(up));
  }

  /** Whether the cell at some steps from another is in its sight. */
  final boolean reaches(int across, int up) {
    double dx = across * columns.size();
    double dy = up * rows.size();
    return hasSteps(across, up) && dx * dx + dy * dy <= radiusSquared;
  }

  private boolean hasSteps(long across, long up) {
    return Math.max(Math.abs(across), Math.abs(up)) <= steps
        && (form != SightPlan.Form.CROSS || across == 0 || up == 0);
  }

  @Override
  public final boolean reachesCell(double x, double y, int across, int up) {
    double dx = offset(columns, x, across);
    double dy = offset(rows, y, up);
    return hasSteps(across, up) && (dx * dx + dy * dy <= reachSquared || (across | up) == 0);
  }

  private static double offset(CellGrid.Side side, double from, int steps) {
    return side.centre(side.cellOf(from)) - from + steps * side.size();
  }

  @Override
  public final boolean findCell(double x, double y, int across, int up) {
    if (!reachesCell(x, y, across, up)) {
      throw outOfSight(across, up);
    }
    int ownColumn = columns.cellOf(x);
    int ownRow = rows.cellOf(y);
    int column = columns.step(ownColumn, across);
    int row = rows.step(ownRow, up);
    int tile = column < 0 || row < 0 ? TileIndex.ABSENT : tiles.find(column, row);
    if (tile == TileIndex.ABSENT) {
      return false;
    }
    int place = LayerPlan.placeInTile(column, row);
    found.cells = ((Tile) view.references[tile]).array();
    found.unit = Tile.unit(tile, place);
    found.id = layer.cellId(column, row);
    found.dx = offset(columns, x, across);
    found.dy = offset(rows, y, up);
    return true;
  }

  private RuntimeException outOfSight(int across, int up) {
    String advice =
        form == SightPlan.Form.DISC
            ? ", whose radius counts from where the viewer stands; to count in cells, declare a square() or a cross()"
            : "";
    return new IllegalArgumentException(
        "the cell %s across and %s up is out of this sight on %s%s"
            .formatted(across, up, layer.name(), advice));
  }

  abstract int columnAt(int position);

  abstract int rowAt(int position);

  /** Gives the list's arrays so many positions. */
  final void reserve(int positions) {
    list.xs = Arrays.copyOf(list.xs, positions);
    list.ys = Arrays.copyOf(list.ys, positions);
    list.words = Arrays.copyOf(list.words, Math.multiplyExact(positions, cellWords));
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
