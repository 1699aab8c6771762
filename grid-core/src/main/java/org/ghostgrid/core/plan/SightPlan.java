package org.ghostgrid.core.plan;

import org.ghostgrid.model.Sight;
import org.jspecify.annotations.Nullable;

/**
 * A declared sight.
 *
 * @param index its place among all the model's sights
 * @param stage the index of the stage that may use it
 * @param viewer the only species that may use it, or null for any
 */
public record SightPlan<S extends Record>(
    int index, int stage, @Nullable SpeciesPlan<?> viewer, SpeciesPlan<S> seen, double radius)
    implements Sight<S> {
  public boolean isOpenTo(SpeciesPlan<?> species) {
    return viewer == null || viewer.index() == species.index();
  }
}
