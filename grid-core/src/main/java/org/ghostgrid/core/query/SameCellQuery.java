package org.ghostgrid.core.query;

import org.ghostgrid.core.sort.RowIndex;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;

/** Finds the agents in the viewer's own cell of a grid. With depth, a cell is a whole column. */
public final class SameCellQuery<S extends Record> extends AgentQuery<S> {
  private final CellGrid.Side columns;
  private final CellGrid.Side bands;

  /** Whether the index's rows are the grid's, as they are when this is the longest sight. */
  private final boolean aligned;

  /** Whether the shortest way to a cellmate may be across a seam. */
  private final boolean mayWrap;

  /** No rounding can put an agent of a cell further outside its edges than this. */
  private final double slack;

  // Viewers come in order, so most find that an earlier search has seen their cell to be empty.
  private int emptyBand = -1;
  private int emptyFrom;
  private int emptyTo;

  public SameCellQuery(
      SpeciesStore store,
      NeighbourList.Factory lists,
      Space space,
      CellGrid grid,
      boolean ownKind) {
    super(store, lists, space, ownKind);
    columns = grid.columns();
    bands = grid.rows();
    aligned = index.rows.areThoseOf(bands);
    mayWrap = Math.min(columns.cells(), bands.cells()) < 3 || inDepth.wraps();
    slack = space.reach(0);
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int viewer) {
    begin(x, y, z);
    int self = self(viewer);
    int column = columns.cellOf(x);
    int band = bands.cellOf(y);
    if (!aligned) {
      search(column, band, self);
    } else if (self != NO_VIEWER) {
      lookBeside(self, column, index.firstSlot(band));
    } else if (band != emptyBand || column < emptyFrom || column >= emptyTo) {
      lookAlongRow(column, band);
    }
    if (mayWrap) {
      wrapOffsets();
    }
    return list;
  }

  private void add(int other) {
    list.room(1)[list.size++] = other;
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
          add(other);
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
    int end = index.startOf(slot + 1);
    for (int other = RowIndex.from(index.stretch(slot, left, left)); other < end; other++) {
      int itsColumn = columns.cellOf(view.x[other]);
      if (itsColumn > column) {
        emptyTo = itsColumn;
        return;
      } else if (itsColumn == column) {
        add(other);
      }
    }
  }

  /** Cellmates of the viewer's own species are right beside it in the view. */
  private void lookBeside(int self, int column, int slot) {
    int first = self;
    while (first > index.startOf(slot) && columns.cellOf(view.x[first - 1]) == column) {
      first--;
    }
    int end = self + 1;
    while (end < index.startOf(slot + 1) && columns.cellOf(view.x[end]) == column) {
      end++;
    }
    for (int other = first; other < end - 1; other++) {
      add(other < self ? other : other + 1);
    }
  }
}
