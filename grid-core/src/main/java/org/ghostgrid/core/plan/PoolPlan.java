package org.ghostgrid.core.plan;

import java.util.function.Predicate;
import org.ghostgrid.model.Pool;

/**
 * A declared pool.
 *
 * @param index its place among those of its stage
 */
public record PoolPlan<T extends Record>(
    StagePlan stage, int index, SpeciesPlan<T> species, Predicate<T> test) implements Pool<T> {}
