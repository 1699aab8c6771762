package org.ghostgrid.core.live;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Group;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one layer during turns: the store's own tiles, changed in place, and copies of other
 * peers'.
 */
public abstract class LiveCells extends LiveTable {
  public final LayerPlan<?> layer;
  public final CellGrid.Side columns;
  public final CellGrid.Side rows;

  public final CellNumbers numbers;

  /** By the tile of a cell's number, the array of a tile that is held. */
  protected final @Nullable Object[] arrays;

  /** Other peers' tiles. */
  public final Columns ghosts;

  /** Layers of one grid may share it. */
  public final ReachInCells reach;

  private final BitSet isGhost = new BitSet();
  private final Stencils stencils;

  protected LiveCells(LiveWorld world, SpeciesStore store) {
    super(world, store);
    layer = (LayerPlan<?>) store.species();
    columns = layer.grid().columns();
    rows = layer.grid().rows();
    numbers = CellNumbers.of(layer);
    arrays =
        new Object
            [ArrayGrowth.checked(
                (layer.tiles() / layer.tileColumns()) << numbers.rowShift(),
                "tiles of one layer in turns")];
    ghosts = new Columns(store.live().deep, store.live().packer);
    reach =
        layer.grid().equals(world.reach.cells())
            ? world.cellReach
            : new ReachInCells(world.reach, layer.grid());
    stencils = new Stencils(layer.grid(), numbers);
  }

  /** The first cell of the tile with an id. */
  public final long cornerOf(long tileId) {
    int tile = LayerPlan.tileWithId(tileId);
    return numbers.at(layer.firstColumn(tile), layer.firstRow(tile));
  }

  /** The cells at some steps from one; see {@link Stencils}. */
  public abstract Group<Actor<Record>> group(CurrentTurn turn, long middle, long[] steps);

  @Override
  final void open() {
    super.open();
    Columns live = store.live();
    world.workers.forChunks(
        live.size,
        1024,
        (worker, from, to) -> {
          for (int index = from; index < to; index++) {
            if (Tags.isOwned(live.tag[index])) {
              arrays[Tile.tileOf(cornerOf(live.id[index]))] = store.tiles().writable(index).array();
            }
          }
        });
  }

  @Override
  public final void enlist(int first) {
    for (int index = first; index < ghosts.size; index++) {
      int tile = Tile.tileOf(cornerOf(ghosts.id[index]));
      arrays[tile] = ((Tile) ghosts.references[index]).array();
      isGhost.set(tile);
    }
  }

  @Override
  final void dropGhosts() {
    isGhost.stream().forEach(tile -> arrays[tile] = null);
    isGhost.clear();
    ghosts.resize(0);
  }

  @Override
  final void close() {
    super.close();
    dropGhosts();
    store.markChanged(layer.counted() == null ? 0 : Columns.STATES);
  }

  @Override
  public final boolean begin(CurrentTurn turn, long member) {
    turn.begin(this, member, idOf(member), isOwn(member));
    turn.beginAt(x(member), y(member), 0);
    return true;
  }

  public final double x(long member) {
    return columns.centre(numbers.columnOf(member));
  }

  public final double y(long member) {
    return rows.centre(numbers.rowOf(member));
  }

  @Override
  public final long idOf(long member) {
    return layer.cellId(numbers.columnOf(member), numbers.rowOf(member));
  }

  @Override
  public final boolean isAlive(long member) {
    return true;
  }

  @Override
  public final boolean isOwn(long member) {
    return world.isAlone || !isGhost.get(Tile.tileOf(member));
  }

  @Override
  final void forEachInOrder(ObjIntConsumer<long[]> action) {
    long[] members = new long[BATCH];
    for (int row = 0; row < rows.cells(); row++) {
      for (int first = 0; first < columns.cells(); first += BATCH) {
        int size = Math.min(BATCH, columns.cells() - first);
        for (int k = 0; k < size; k++) {
          members[k] = numbers.at(first + k, row);
        }
        action.accept(members, size);
      }
    }
  }

  @Override
  final boolean isNumberedInOrder() {
    return true;
  }

  @Override
  final int numberOf(long member) {
    return numbers.rowOf(member) * columns.cells() + numbers.columnOf(member);
  }

  @Override
  final long memberWith(int number) {
    int row = number / columns.cells();
    return numbers.at(number - row * columns.cells(), row);
  }

  @Override
  final int numbers() {
    return ArrayGrowth.checked(
        layer.grid().cells(), "cells of one layer in turns with no within()");
  }

  @Override
  public final long find(long id) {
    long unit = layer.tileAndPlace(id);
    int tile = Tile.tileOf(unit);
    return numbers.at(layer.firstColumn(tile), layer.firstRow(tile)) + Tile.placeOf(unit);
  }

  /** A cell, which must be in reach. */
  public final long at(CurrentTurn turn, int column, int row) {
    turn.checkCells(reach, column, row, 0, "this cell");
    return numbers.at(column, row);
  }

  /** The same for the one at a point; {@link #NOBODY} past a closed edge. */
  public final long atAny(CurrentTurn turn, double x, double y) {
    space.checkFinite("a look", x, y, 0);
    return space.hasPlaceFor(x, y)
        ? at(
            turn,
            columns.cellOf(space.horizontal().confine(x)),
            rows.cellOf(space.vertical().confine(y)))
        : NOBODY;
  }

  /** The steps of a square or a cross about a cell. */
  public final long[] around(
      CurrentTurn turn, int column, int row, int cells, boolean isCross, boolean isSelf) {
    if (cells < 0) {
      throw new IllegalArgumentException("a number of cells must not be negative, but is " + cells);
    }
    turn.checkCells(reach, column, row, cells, isCross ? "this cross" : "this square");
    return stencils.around(column, row, cells, isCross, isSelf);
  }

  /**
   * The steps, from a point's own cell, to those whose centres are within a radius of the point.
   */
  public final long[] near(CurrentTurn turn, double x, double y, double radius, boolean isSelf) {
    if (!(radius >= 0)) {
      throw new IllegalArgumentException("a radius must not be negative, but is " + radius);
    }
    long[] steps = stencils.within(x, y, radius, isSelf);
    long middle = numbers.at(columns.cellOf(x), rows.cellOf(y));
    for (long step : steps) {
      turn.checkCells(
          reach, numbers.columnOf(middle + step), numbers.rowOf(middle + step), 0, "this radius");
    }
    return steps;
  }

  /** Lists the agents of a table that are in a cell. */
  public final int agentsIn(CurrentTurn turn, LiveAgents agents, int column, int row) {
    return agents.search.inCell(turn, reach, column, row, GridIndex.NONE);
  }

  /** For a count layer. */
  final void add(CurrentTurn turn, int column, int row, long amount) {
    long member = numbers.at(column, row);
    int[] cells = (int[]) Objects.requireNonNull(arrays[Tile.tileOf(member)]);
    int place = Tile.placeOf(member);
    long total = cells[place] + amount;
    if (total != (int) total) {
      throw new ArithmeticException(layer.describeOverflow(column, row, total));
    }
    boolean isWatched = isFollowed(member);
    if (isWatched) {
      runReads(turn, member);
    }
    cells[place] = (int) total;
    if (isWatched) {
      runUpdates(turn, member);
    }
  }
}
