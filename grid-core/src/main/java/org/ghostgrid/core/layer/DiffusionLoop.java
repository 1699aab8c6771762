package org.ghostgrid.core.layer;

import java.util.function.Consumer;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.query.StencilQuery;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.RuleLoop;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.model.Agent;
import org.jspecify.annotations.Nullable;

/**
 * {@link org.ghostgrid.model.Stage#diffuse} as a plain loop, which adds in the order that its rule
 * does. The rule itself takes the tiles at a closed edge, and cells that are far from square.
 */
public record DiffusionLoop(StagePlan.Diffusion diffusion, RuleLoop general) implements RuleLoop {
  private static final int SIDE = Tile.SIDE;

  @Override
  public void run(Consumer<Agent<Record>> rule, Turn turn, int from, int to) {
    if (!((StencilQuery<?>) turn.firstQuery(diffusion.around())).seesEightAround()) {
      general.run(rule, turn, from, to);
      return;
    }
    Halo halo = new Halo(turn.store());
    for (int tile = from; tile < to; tile++) {
      if (Tags.isFree(turn.store().live().tag[tile]) && halo.load(tile)) {
        double[] cells = ((Tile.OfReals) turn.store().tiles().blank(tile)).cells();
        spread(halo.left, halo.middle, halo.right, diffusion.part() / 8, cells);
        canonicalise(cells);
        turn.noteRestated();
      } else {
        general.run(rule, turn, tile, tile + 1);
      }
    }
  }

  /** The JIT turns this into vector instructions only because all offsets are whole rows. */
  private static void spread(
      double[] left, double[] middle, double[] right, double share, double[] cells) {
    for (int cell = 0; cell < Tile.CELLS; cell++) {
      double own = middle[cell + SIDE];
      cells[cell] =
          0.0
              + (left[cell] - own)
              + (middle[cell] - own)
              + (right[cell] - own)
              + (left[cell + SIDE] - own);
    }
    for (int cell = 0; cell < Tile.CELLS; cell++) {
      double own = middle[cell + SIDE];
      cells[cell] =
          own
              + share
                  * (cells[cell]
                      + (right[cell + SIDE] - own)
                      + (left[cell + 2 * SIDE] - own)
                      + (middle[cell + 2 * SIDE] - own)
                      + (right[cell + 2 * SIDE] - own));
    }
  }

  private static void canonicalise(double[] cells) {
    for (int cell = 0; cell < cells.length; cell++) {
      if (Double.isNaN(cells[cell])) {
        cells[cell] = Tile.canonical(cells[cell]);
      }
    }
  }

  /** A tile with the row below and the row above it, and the same moved by a column each way. */
  private static final class Halo {
    final double[] left = new double[Tile.CELLS + 2 * SIDE];
    final double[] middle = new double[left.length];
    final double[] right = new double[left.length];

    private final SpeciesStore store;
    private final LayerPlan<?> layer;

    private int below;
    private int firstRow;
    private int above;

    Halo(SpeciesStore store) {
      this.store = store;
      layer = (LayerPlan<?>) store.species();
    }

    /** Returns false unless the tile is whole, and so is the ring of cells around it. */
    boolean load(int index) {
      int tile = LayerPlan.tileWithId(store.live().id[index]);
      int column = layer.firstColumn(tile);
      firstRow = layer.firstRow(tile);
      below = layer.grid().rows().step(firstRow, -1);
      above = layer.grid().rows().step(firstRow, SIDE);
      if (layer.columnsIn(tile) < SIDE
          || layer.rowsIn(tile) < SIDE
          || !copy(column, SIDE, middle, 0)) {
        return false;
      }
      System.arraycopy(middle, 0, left, 1, middle.length - 1);
      System.arraycopy(middle, 1, right, 0, middle.length - 1);
      CellGrid.Side columns = layer.grid().columns();
      return copy(columns.step(column, -1), 1, left, 0)
          && copy(columns.step(column, SIDE), 1, right, SIDE - 1);
    }

    /** Copies one column, or all of a tile's, if the cells are there. */
    private boolean copy(int column, int width, double[] into, int to) {
      double[] lower = cellsAround(column, below);
      double[] level = cellsAround(column, firstRow);
      double[] upper = cellsAround(column, above);
      if (lower == null || level == null || upper == null) {
        return false;
      }
      int inRow = column & (SIDE - 1);
      System.arraycopy(lower, LayerPlan.placeInTile(column, below), into, to, width);
      System.arraycopy(
          upper, LayerPlan.placeInTile(column, above), into, to + SIDE + Tile.CELLS, width);
      if (width == SIDE) {
        System.arraycopy(level, 0, into, SIDE, Tile.CELLS);
      }
      for (int row = 0; width == 1 && row < SIDE; row++) {
        into[to + SIDE + row * SIDE] = level[inRow + row * SIDE];
      }
      return true;
    }

    private double @Nullable [] cellsAround(int column, int row) {
      int tile = column < 0 || row < 0 ? TileIndex.ABSENT : store.tiles().find(column, row);
      return tile == TileIndex.ABSENT
          ? null
          : ((Tile.OfReals) store.view().references[tile]).cells();
    }
  }
}
