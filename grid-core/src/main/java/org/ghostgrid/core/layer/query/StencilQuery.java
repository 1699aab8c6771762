package org.ghostgrid.core.layer.query;

import java.util.BitSet;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.query.NeighbourList;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.model.Neighbours;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a cell sees of its own layer, or of one that {@linkplain #fits fits}, and what dense
 * agents see through a square or a cross. The tile is copied into a <em>block</em>, with a halo
 * from the tiles around it, so that the sight is the same list of offsets for every cell.
 */
public final class StencilQuery<C extends Record> extends CellQuery<C> {
  /** The length of a row of the block. */
  private final int pitch;

  /** The cells in sight, counted from the corner of the rectangle that holds them. */
  private final int[] stencil;

  /** The block's cells that are past a closed edge, or whose tile is missing. */
  private BitSet gaps = new BitSet();

  private boolean lacksTiles;

  private final int[] withoutGaps;

  /** Null for cells, which come tile by tile. */
  private final @Nullable HaloBlocks kept;

  private int loaded = TileIndex.ABSENT;
  private int firstColumn;
  private int firstRow;

  public StencilQuery(
      SpeciesStore store,
      NeighbourList.Factory lists,
      Space space,
      SightPlan<?> sight,
      boolean ownKind) {
    super(store, lists, space, sight, 0);
    pitch = Tile.SIDE + lastColumnStep - firstColumnStep;
    reserve(Math.multiplyExact(pitch, Tile.SIDE + lastRowStep - firstRowStep));
    list.haloWidth = pitch - Tile.SIDE;
    IntList positions = new IntList();
    for (int up = firstRowStep; up <= lastRowStep; up++) {
      for (int across = firstColumnStep; across <= lastColumnStep; across++) {
        int position = (up - firstRowStep) * pitch + across - firstColumnStep;
        // Offsets are whole cells, so that seeing is exactly mutual.
        list.xs[position] = across * columns.size();
        list.ys[position] = up * rows.size();
        if ((across == 0 && up == 0) ? !ownKind : reaches(across, up)) {
          positions.add(position);
        }
      }
    }
    stencil = positions.sortedDistinct();
    withoutGaps = new int[stencil.length];
    kept = null;
  }

  /** One for agents, which shares the offsets of another. */
  public StencilQuery(
      StencilQuery<?> like,
      NeighbourList.Factory lists,
      Space space,
      SightPlan<?> sight,
      HaloBlocks kept) {
    super(like.store, lists, space, sight, 0);
    this.kept = kept;
    pitch = like.pitch;
    stencil = like.stencil;
    withoutGaps = new int[stencil.length];
    list.haloWidth = like.list.haloWidth;
    list.xs = like.list.xs;
    list.ys = like.list.ys;
  }

  /**
   * Whether the cells of one layer are exactly where whole steps from the cells of another would
   * have them, with no rounding, as far as a sight reaches.
   */
  public static boolean fits(LayerPlan<?> seen, LayerPlan<?> viewer, double radius) {
    return seen.grid().equals(viewer.grid())
        && isEven(seen.grid().columns(), radius)
        && isEven(seen.grid().rows(), radius);
  }

  private static boolean isEven(CellGrid.Side side, double radius) {
    for (int step = side.firstStep(radius); radius > 0 && step <= side.lastStep(radius); step++) {
      for (int cell = 0; cell < side.cells(); cell++) {
        int other = side.step(cell, step);
        if (other >= 0
            && side.axis().offset(side.centre(cell), side.centre(other)) != step * side.size()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether so many agents would gather far more cells, each for itself, than all blocks have. */
  public boolean paysFor(int viewers) {
    return (double) viewers * stencil.length > 2.0 * view.size * list.xs.length;
  }

  /** The positions in sight, if there are no gaps. */
  public int[] stencil() {
    return stencil;
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int viewer) {
    int column = columns.cellOf(x);
    int row = rows.cellOf(y);
    moveTo(layer.tileOf(column, row));
    if (kept != null) {
      list.originX = x - columns.centre(column);
      list.originY = y - rows.centre(row);
      show(
          lacksTiles
              || column + firstColumnStep < 0
              || row + firstRowStep < 0
              || column + lastColumnStep >= columns.cells()
              || row + lastRowStep >= rows.cells());
    }
    return list.seenFrom(LayerPlan.placeInTile(column, row));
  }

  /** Readies the block of the tile with a number. */
  public void moveTo(int tile) {
    if (tile != loaded) {
      load(tile);
    }
  }

  /** For {@link NeighbourList#seenFrom}. */
  public NeighbourList<C> list() {
    return list;
  }

  /** Whether a cell sees just the eight around it, edges aside. */
  public boolean seesEightAround() {
    return stencil.length == 8 && pitch == Tile.SIDE + 2 && lastRowStep - firstRowStep == 2;
  }

  @Override
  public void skipGaps() {
    list.size = 0;
    for (int position : stencil) {
      if (!gaps.get(list.base + position)) {
        withoutGaps[list.size++] = position;
      }
    }
  }

  private void load(int number) {
    loaded = number;
    firstColumn = layer.firstColumn(number);
    firstRow = layer.firstRow(number);
    if (kept == null) {
      gaps.clear();
      fill(number);
      show(true);
      return;
    }
    HaloBlocks.Block block = kept.get(number);
    list.words =
        block == null ? new long[Math.multiplyExact(list.xs.length, cellWords)] : block.words();
    if (block != null && block.version() == store.viewVersion()) {
      gaps = block.gaps();
      lacksTiles = block.lacksTiles();
    } else {
      gaps = new BitSet(0);
      fill(number);
      kept.put(number, new HaloBlocks.Block(store.viewVersion(), list.words, gaps, lacksTiles));
    }
  }

  private void show(boolean mayHaveGaps) {
    list.hasGaps = mayHaveGaps && !gaps.isEmpty();
    list.found = list.hasGaps ? withoutGaps : stencil;
    list.size = stencil.length;
  }

  private void fill(int number) {
    lacksTiles = false;
    int endUp = layer.rowsIn(number) + lastRowStep;
    int endAcross = layer.columnsIn(number) + lastColumnStep;
    for (int up = firstRowStep; up < endUp; ) {
      int row = rows.step(firstRow, up);
      int height = Math.min(endUp - up, leftInTile(rows, row));
      for (int across = firstColumnStep; across < endAcross; ) {
        int column = columns.step(firstColumn, across);
        int width = Math.min(endAcross - across, leftInTile(columns, column));
        copy(column, row, width, height, (up - firstRowStep) * pitch + across - firstColumnStep);
        across += width;
      }
      up += height;
    }
  }

  /** How many cells there are from one to the end of its tile; 1 past a closed edge. */
  private static int leftInTile(CellGrid.Side side, int cell) {
    return cell < 0 ? 1 : Math.min(Tile.SIDE - (cell & (Tile.SIDE - 1)), side.cells() - cell);
  }

  private void copy(int column, int row, int width, int height, int to) {
    int tile = column < 0 || row < 0 ? TileIndex.ABSENT : tiles.find(column, row);
    if (tile != TileIndex.ABSENT) {
      ((Tile) view.references[tile])
          .copyWords(LayerPlan.placeInTile(column, row), width, height, list.words, to, pitch);
      return;
    }
    lacksTiles |= column >= 0 && row >= 0;
    for (int line = 0; line < height; line++) {
      gaps.set(to + line * pitch, to + line * pitch + width);
    }
  }

  @Override
  int columnAt(int position) {
    return columns.step(firstColumn, (list.base + position) % pitch + firstColumnStep);
  }

  @Override
  int rowAt(int position) {
    return rows.step(firstRow, (list.base + position) / pitch + firstRowStep);
  }
}
