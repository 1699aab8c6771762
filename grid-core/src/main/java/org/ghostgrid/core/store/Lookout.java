package org.ghostgrid.core.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Grid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;

/** The query of one sight, for one worker. It holds the answer to the latest look. */
public interface Lookout<S extends Record> extends Neighbours<S> {
  /** The viewer's index when it is of another species. */
  int NO_VIEWER = Integer.MAX_VALUE;

  static <S extends Record> Lookout<S> of(
      SightPlan<S> sight, SpeciesPlan<?> viewer, SpeciesStore seen, Space space) {
    Grid cells = sight.cells();
    if (sight.seen() instanceof LayerPlan<S> layer) {
      return sight.radius() == 0 && !viewer.equals(layer)
          ? new Underfoot<>(seen, layer)
          : new LayerSighting<>(seen, layer, space, sight.radius());
    } else if (cells != null) {
      return new CellmateSighting<>(seen, space, cells);
    }
    return space.isDeep()
        ? new DeepSighting<>(seen, space, sight.radius())
        : new FlatSighting<>(seen, space, sight.radius());
  }

  /** Finds what is in sight of a point, other than the agent at index {@code self} of the view. */
  Neighbours<S> look(double x, double y, double z, int self);

  @Override
  default List<Neighbour<S>> byDistance() {
    List<Neighbour<S>> all = new ArrayList<>(size());
    for (int position = 0; position < size(); position++) {
      all.add(get(position));
    }
    all.sort(Comparator.comparingDouble(Neighbour::distanceSquared));
    return all;
  }
}
