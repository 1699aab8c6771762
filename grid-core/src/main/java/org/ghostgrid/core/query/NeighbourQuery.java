package org.ghostgrid.core.query;

import java.util.function.Supplier;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Neighbours;

/** The search behind one sight, for one worker and one task. */
public abstract class NeighbourQuery<S extends Record> {
  /** The viewer's index when it is of another species. */
  static final int NO_VIEWER = Integer.MAX_VALUE;

  public final SpeciesStore store;
  final Columns view;
  final NeighbourList<S> list;

  NeighbourQuery(SpeciesStore store, NeighbourList.Factory lists) {
    this.store = store;
    view = store.view();
    list = lists.create(this);
  }

  /** Returns what makes the queries of a sight, for the viewers of one species. */
  public static <S extends Record> Supplier<NeighbourQuery<S>> maker(
      SightPlan<S> sight, SpeciesStore seen, SpeciesStore viewer, Space space) {
    NeighbourList.Factory lists = NeighbourList.factory(sight.seen(), space, new int[0]);
    double radius = sight.radius();
    Grid cells = sight.cells();
    boolean ownKind = viewer.equals(seen);
    if (sight.seen() instanceof LayerPlan<?> layer) {
      if (ownKind
          || (viewer.species() instanceof LayerPlan<?> other
              && StencilQuery.fits(layer, other, radius))) {
        int[] stencil = new StencilQuery<>(seen, lists, space, radius, ownKind).stencil();
        NeighbourList.Factory fitted = NeighbourList.factory(layer, space, stencil);
        return () -> new StencilQuery<>(seen, fitted, space, radius, ownKind);
      }
      return radius == 0
          ? () -> new OwnCellQuery<>(seen, lists, space, viewer)
          : () -> new LayerQuery<>(seen, lists, space, radius);
    } else if (cells != null) {
      return () -> new SameCellQuery<>(seen, lists, space, cells, ownKind);
    }
    return space.isDeep()
        ? () -> new RangeQuery<>(seen, lists, space, radius, ownKind)
        : () -> new FlatQuery<>(seen, lists, space, radius, viewer);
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
}
