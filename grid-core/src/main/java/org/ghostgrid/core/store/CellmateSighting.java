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

  /** No rounding can put an agent of a cell further outside its edges than this. */
  private final double slack;

  private double viewerZ;

  CellmateSighting(SpeciesStore store, Space space, Grid grid) {
    super(store, space, grid.longerSide());
    columns = grid.columns();
    bands = grid.rows();
    inDepth = space.inDepth();
    deep = space.isDeep();
    slack = space.reach(0);
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int self) {
    begin(x, y, self);
    viewerZ = z;
    int column = columns.cellOf(x);
    int band = bands.cellOf(y);
    double left = columns.edge(column) - slack;
    double right = columns.edge(column + 1) + slack;
    int end = index.endSlot(index.rows.of(bands.edge(band + 1) + slack, inDepth.high()));
    for (int slot = index.firstSlot(index.rows.of(bands.edge(band) - slack, 0));
        slot < end;
        slot++) {
      long stretch = index.stretch(slot, left, right);
      int to = RowIndex.to(stretch);
      int[] buffer = room(to - RowIndex.from(stretch));
      for (int other = RowIndex.from(stretch); other < to; other++) {
        if (columns.cellOf(view.x[other]) == column
            && bands.cellOf(view.y[other]) == band
            && other != self) {
          buffer[size++] = other;
        }
      }
    }
    return this;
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
