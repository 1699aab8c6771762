package org.ghostgrid.core.plan;

import org.ghostgrid.model.Sight;

/**
 * A declared sight.
 *
 * @param index its place among all the model's sights
 * @param stage the index of the stage that may use it
 */
public record SightPlan<S extends Record>(int index, int stage, SpeciesPlan<S> seen, double radius)
    implements Sight<S> {}
