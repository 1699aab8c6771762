package org.ghostgrid.core.store;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;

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

  /** For each cell found: its column, its row, and its tile's place in the view. */
  private int[] cells = new int[3 * 16];

  private double[] offsets = new double[2 * 16];
  private int size;

  LayerSighting(SpeciesStore store, LayerPlan<C> layer, double radius) {
    this.store = store;
    this.layer = layer;
    columns = layer.grid().columns();
    rows = layer.grid().rows();
    radiusSquared = radius * radius;
    // A centre is at least half a cell nearer than its step says, so short sights need few steps.
    double across = radius - 0.49 * columns.size();
    double up = radius - 0.49 * rows.size();
    firstColumnStep = columns.firstStep(across);
    lastColumnStep = columns.lastStep(across);
    firstRowStep = rows.firstStep(up);
    lastRowStep = rows.lastStep(up);
  }

  @Override
  public Neighbours<C> look(double x, double y, double z, int self) {
    size = 0;
    int ownColumn = columns.cellOf(x);
    int ownRow = rows.cellOf(y);
    if (radiusSquared == 0) {
      add(ownColumn, ownRow, columns.centre(ownColumn) - x, rows.centre(ownRow) - y);
      return this;
    }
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

  /** For a cell of this same layer. Offsets are whole cells, so seeing is exactly mutual. */
  public Neighbours<C> lookFrom(int ownColumn, int ownRow) {
    size = 0;
    for (int up = firstRowStep; up <= lastRowStep; up++) {
      int row = rows.step(ownRow, up);
      double dy = up * rows.size();
      for (int across = firstColumnStep; row >= 0 && across <= lastColumnStep; across++) {
        int column = columns.step(ownColumn, across);
        double dx = across * columns.size();
        if (column >= 0 && (up != 0 || across != 0) && dx * dx + dy * dy <= radiusSquared) {
          add(column, row, dx, dy);
        }
      }
    }
    return this;
  }

  private void add(int column, int row, double dx, double dy) {
    int tile = store.findTile(layer, layer.tileOf(column, row));
    // Only a short ghost depth or a loose clock leaves a tile missing.
    if (tile < 0) {
      return;
    }
    if (3 * size == cells.length) {
      cells = Arrays.copyOf(cells, 6 * size);
      offsets = Arrays.copyOf(offsets, 4 * size);
    }
    cells[3 * size] = column;
    cells[3 * size + 1] = row;
    cells[3 * size + 2] = tile;
    offsets[2 * size] = dx;
    offsets[2 * size + 1] = dy;
    size++;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Neighbour<C> get(int position) {
    return new Cell(Objects.checkIndex(position, size));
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
        return new Cell(position++);
      }
    };
  }

  private final class Cell implements Neighbour<C>, Target {
    private final int position;

    Cell(int position) {
      this.position = position;
    }

    @Override
    public SpeciesStore store() {
      return store;
    }

    @Override
    public int index() {
      return cells[3 * position + 2];
    }

    @Override
    public int cell() {
      return LayerPlan.placeInTile(cells[3 * position], cells[3 * position + 1]);
    }

    @Override
    public long id() {
      return layer.cellId(cells[3 * position], cells[3 * position + 1]);
    }

    @Override
    @SuppressWarnings("unchecked")
    public C state() {
      return (C) LayerPlan.stateOf(store.view().state[index()], cell());
    }

    @Override
    public double dx() {
      return offsets[2 * position];
    }

    @Override
    public double dy() {
      return offsets[2 * position + 1];
    }

    @Override
    public double dz() {
      return 0;
    }
  }
}
