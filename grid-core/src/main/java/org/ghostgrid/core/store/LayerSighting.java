package org.ghostgrid.core.store;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.jspecify.annotations.Nullable;

/** Finds the cells of a layer that are in sight, ordered by their offset in rows, then columns. */
public final class LayerSighting<C extends Record> implements Lookout<C> {
  private final SpeciesStore store;
  private final LayerPlan<C> layer;
  private final Grid.Side columns;
  private final Grid.Side rows;
  private final double radiusSquared;
  private final int firstColumnStep;
  private final int lastColumnStep;
  private final int firstRowStep;
  private final int lastRowStep;

  /** A cell that was found, relative to the base below. */
  private static final class Step {
    int across;
    int up;

    /** Its tile's place in the view. */
    int tile;

    double dx;
    double dy;
  }

  /** The cells in sight of a cell of this layer, for use as they are in the middle of a tile. */
  private Step @Nullable [] stencil;

  /** The cells found in any other case, with a base of zero. */
  private Step[] listed = new Step[0];

  private Step[] found = listed;
  private int baseColumn;
  private int baseRow;
  private int baseTile;
  private int size;

  LayerSighting(SpeciesStore store, LayerPlan<C> layer, Space space, double radius) {
    this.store = store;
    this.layer = layer;
    columns = layer.grid().columns();
    rows = layer.grid().rows();
    radiusSquared = radius * radius;
    // A centre is at most half a cell nearer than its step says, rounding aside, so short sights
    // need few steps.
    double across = space.reach(radius) - 0.49 * columns.size();
    double up = space.reach(radius) - 0.49 * rows.size();
    firstColumnStep = columns.firstStep(across);
    lastColumnStep = columns.lastStep(across);
    firstRowStep = rows.firstStep(up);
    lastRowStep = rows.lastStep(up);
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int self) {
    begin(listed, 0, 0, 0);
    int ownColumn = columns.cellOf(x);
    int ownRow = rows.cellOf(y);

    for (int up = firstRowStep; up <= lastRowStep; up++) {
      int row = rows.step(ownRow, up);
      double dy = rows.axis().offset(y, rows.centre(row));
      for (int across = firstColumnStep; row >= 0 && across <= lastColumnStep; across++) {
        int column = columns.step(ownColumn, across);
        double dx = columns.axis().offset(x, columns.centre(column));
        if (column >= 0 && ((up == 0 && across == 0) || dx * dx + dy * dy <= radiusSquared)) {
          add(column, row, dx, dy);
        }
      }
    }
    return this;
  }

  /** For a cell of this same layer, whose tile is at {@code ownTile} in the view. */
  public Neighbours<C> lookFrom(int ownColumn, int ownRow, int ownTile) {
    Step[] steps = stencil == null ? makeStencil() : stencil;
    if (staysInTile(columns, ownColumn, firstColumnStep, lastColumnStep)
        && staysInTile(rows, ownRow, firstRowStep, lastRowStep)) {
      begin(steps, ownColumn, ownRow, ownTile);
      size = steps.length;
      return this;
    }
    begin(listed, 0, 0, 0);
    for (Step step : steps) {
      int column = columns.step(ownColumn, step.across);
      int row = rows.step(ownRow, step.up);
      if (column >= 0 && row >= 0) {
        add(column, row, step.dx, step.dy);
      }
    }
    return this;
  }

  private static boolean staysInTile(Grid.Side side, int cell, int firstStep, int lastStep) {
    return (cell + firstStep) >> Tile.SHIFT == (cell + lastStep) >> Tile.SHIFT
        && cell + lastStep < side.cells();
  }

  /** Offsets are whole cells, so that seeing is exactly mutual. */
  private Step[] makeStencil() {
    List<Step> steps = new ArrayList<>();
    for (int up = firstRowStep; up <= lastRowStep; up++) {
      for (int across = firstColumnStep; across <= lastColumnStep; across++) {
        Step step = set(new Step(), across, up, across * columns.size(), up * rows.size());
        if ((across != 0 || up != 0) && step.dx * step.dx + step.dy * step.dy <= radiusSquared) {
          steps.add(step);
        }
      }
    }
    stencil = steps.toArray(Step[]::new);
    return stencil;
  }

  private void begin(Step[] steps, int column, int row, int tile) {
    found = steps;
    baseColumn = column;
    baseRow = row;
    baseTile = tile;
    size = 0;
  }

  private void add(int column, int row, double dx, double dy) {
    int tile = store.findTile(layer, layer.tileOf(column, row));
    // Only a short ghost depth or a loose clock leaves a tile missing.
    if (tile >= 0) {
      if (size == listed.length) {
        listed =
            Stream.concat(Stream.of(listed), Stream.generate(Step::new).limit(size + 1L))
                .toArray(Step[]::new);
        found = listed;
      }
      set(listed[size++], column, row, dx, dy).tile = tile;
    }
  }

  private static Step set(Step step, int across, int up, double dx, double dy) {
    step.across = across;
    step.up = up;
    step.dx = dx;
    step.dy = dy;
    return step;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Neighbour<C> get(int position) {
    return new Cell(found[Objects.checkIndex(position, size)]);
  }

  @Override
  public Optional<Neighbour<C>> nearest() {
    int best = 0;
    for (int position = 1; position < size; position++) {
      best = get(position).distanceSquared() < get(best).distanceSquared() ? position : best;
    }
    return size == 0 ? Optional.empty() : Optional.of(get(best));
  }

  @Override
  public Iterator<Neighbour<C>> iterator() {
    return new Iterator<>() {
      private int position;

      @Override
      public boolean hasNext() {
        return position < size;
      }

      @Override
      public Neighbour<C> next() {
        if (position >= size) {
          throw new NoSuchElementException();
        }
        return new Cell(found[position++]);
      }
    };
  }

  private final class Cell implements Neighbour<C>, Target {
    private final Step step;

    Cell(Step step) {
      this.step = step;
    }

    @Override
    public SpeciesStore store() {
      return store;
    }

    @Override
    public int index() {
      return baseTile + step.tile;
    }

    @Override
    public int cell() {
      return LayerPlan.placeInTile(baseColumn + step.across, baseRow + step.up);
    }

    @Override
    public long id() {
      return layer.cellId(baseColumn + step.across, baseRow + step.up);
    }

    @Override
    @SuppressWarnings("unchecked")
    public C state() {
      return (C) LayerPlan.stateOf(store.view().state[index()], cell());
    }

    @Override
    public double dx() {
      return step.dx;
    }

    @Override
    public double dy() {
      return step.dy;
    }

    @Override
    public double dz() {
      return 0;
    }
  }
}
