package org.ghostgrid.core.store;

import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Neighbours;

/** Finds the agents in the viewer's own cell of a grid. With depth, a cell is a whole column. */
final class CellmateSighting<S extends Record> extends Sighting<S> {
  private final Grid.Side columns;
  private final Grid.Side bands;
  private final Axis inDepth;
  private final boolean deep;

  /** Whether the index's rows are the grid's, as they are when this is the longest sight. */
  private final boolean aligned;

  /** No rounding can put an agent of a cell further outside its edges than this. */
  private final double slack;

  private double viewerZ;

  // Viewers come in order, so most find that an earlier search has seen their cell to be empty.
  private int emptyBand = -1;
  private int emptyFrom;
  private int emptyTo;

  CellmateSighting(SpeciesStore store, Space space, Grid grid) {
    super(store, space, grid.longerSide());
    columns = grid.columns();
    bands = grid.rows();
    inDepth = space.inDepth();
    deep = space.isDeep();
    aligned = index.rows.areThoseOf(bands);
    slack = space.reach(0);
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int self) {
    beginAt(x, y, self);
    viewerZ = z;
    int column = columns.cellOf(x);
    int band = bands.cellOf(y);
    if (!aligned) {
      search(column, band, self);
    } else if (self != NO_VIEWER) {
      lookBeside(self, column, index.firstSlot(band));
    } else if (band != emptyBand || column < emptyFrom || column >= emptyTo) {
      lookAlongRow(column, band);
    }
    return this;
  }

  private void search(int column, int band, int self) {
    int first = index.rows.of(bands.edge(band) - slack, 0);
    int last = index.rows.of(bands.edge(band + 1) + slack, inDepth.high());
    int end = index.endSlot(last);
    for (int slot = index.firstSlot(first); slot < end; slot++) {
      long stretch =
          index.stretch(slot, columns.edge(column) - slack, columns.edge(column + 1) + slack);
      int to = RowIndex.to(stretch);
      for (int other = RowIndex.from(stretch); other < to; other++) {
        if (columns.cellOf(view.x[other]) == column
            && bands.cellOf(view.y[other]) == band
            && other != self) {
          room(1)[size++] = other;
        }
      }
    }
  }

  private void lookAlongRow(int column, int band) {
    int slot = index.firstSlot(band);
    emptyBand = band;
    emptyFrom = column + 1;
    emptyTo = Integer.MAX_VALUE;
    if (slot == index.endSlot(band)) {
      return;
    }
    double left = columns.edge(column) - slack;
    int end = index.rowStart[slot + 1];
    for (int other = RowIndex.from(index.stretch(slot, left, left)); other < end; other++) {
      int itsColumn = columns.cellOf(view.x[other]);
      if (itsColumn > column) {
        emptyTo = itsColumn;
        return;
      } else if (itsColumn == column) {
        room(1)[size++] = other;
      }
    }
  }

  /** Cellmates of the viewer's own species are right beside it in the view. */
  private void lookBeside(int self, int column, int slot) {
    int first = self;
    while (first > index.rowStart[slot] && columns.cellOf(view.x[first - 1]) == column) {
      first--;
    }
    int end = self + 1;
    while (end < index.rowStart[slot + 1] && columns.cellOf(view.x[end]) == column) {
      end++;
    }
    for (int other = first; other < end - 1; other++) {
      room(1)[size++] = other < self ? other : other + 1;
    }
  }

  @Override
  double dz(int other) {
    return deep ? inDepth.offset(viewerZ, view.z[other]) : 0;
  }

  @Override
  double distanceSquared(int other) {
    double dz = dz(other);
    return super.distanceSquared(other) + dz * dz;
  }
}
