package org.ghostgrid.core.query;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;

/** The search behind one sight, for one worker and one task. */
public abstract class NeighbourQuery<S extends Record> {
  /** The viewer's index when it is of another species. */
  static final int NO_VIEWER = Integer.MAX_VALUE;

  public final SpeciesStore store;
  public final Columns view;
  public final NeighbourList<S> list;

  protected final FoundCell found = new FoundCell();

  public NeighbourQuery(SpeciesStore store, NeighbourList.Factory lists) {
    this.store = store;
    view = store.view();
    list = lists.create(this);
  }

  /** Finds what is in sight of a point, for the viewer at an index of its own species' view. */
  public abstract Neighbours<S> look(double x, double y, double z, int viewer);

  /** Where in the view the neighbour at a position of the list is, or its tile. */
  public abstract int indexAt(int position);

  public abstract long idAt(int position);

  /** Its place in its tile. */
  public int cellAt(int position) {
    return 0;
  }

  /**
   * For a stencil at the edge of the world, leaves the cells that are not there out of the list.
   */
  public void skipGaps() {}

  /** Whether the cell at an offset from that of a point is in sight of it. */
  public boolean reachesCell(double x, double y, int across, int up) {
    return false;
  }

  /** Looks for the cell at an offset from that of a point, and returns whether there is one. */
  public boolean findCell(double x, double y, int across, int up) {
    throw new IllegalArgumentException(
        "cellAt() needs a sight on a layer, not on " + store.species().name());
  }

  public FoundCell foundCell() {
    return found;
  }
}
