package org.ghostgrid.core.plan;

import org.ghostgrid.model.Walk;

/**
 * A declared walk.
 *
 * @param lane the walker's; see {@link NetworkPlan}
 * @param oppositeLane that in which the other ends keep the same links
 */
public record WalkPlan<S extends Record, T extends Record>(
    StagePlan stage, int lane, int oppositeLane, SpeciesPlan<S> walker, SpeciesPlan<T> seen)
    implements Walk<S, T> {}
