package org.ghostgrid.core.query;

import java.util.function.Function;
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

  /** Returns what makes the queries of a sight, each for viewers of a given species. */
  public static <S extends Record> Function<SpeciesStore, NeighbourQuery<S>> maker(
      SightPlan<S> sight, SpeciesStore seen, Space space) {
    NeighbourList.Factory lists = NeighbourList.factory(sight.seen(), space, 0);
    NeighbourList.Factory stencils =
        sight.stage().shows(sight.seen(), sight.seen()) && sight.seen() instanceof LayerPlan
            ? StencilQuery.lists(seen, lists, space, sight.radius())
            : lists;
    Grid cells = sight.cells();
    return viewer -> {
      boolean ownKind = viewer.equals(seen);
      if (sight.seen() instanceof LayerPlan) {
        if (ownKind) {
          return new StencilQuery<>(seen, stencils, space, sight.radius());
        }
        return sight.radius() == 0
            ? new OwnCellQuery<>(seen, lists, space, viewer)
            : new LayerQuery<>(seen, lists, space, sight.radius());
      } else if (cells != null) {
        return new SameCellQuery<>(seen, lists, space, cells, ownKind);
      }
      return space.isDeep()
          ? new RangeQuery<>(seen, lists, space, sight.radius(), ownKind)
          : new FlatQuery<>(seen, lists, space, sight.radius(), viewer);
    };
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
