package org.ghostgrid.core.plan;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Pool;
import org.jspecify.annotations.Nullable;

/**
 * A declared pool.
 *
 * @param index its place among those of its stage
 * @param weight null if all members are as likely
 */
public record PoolPlan<T extends Record>(
    StagePlan stage,
    int index,
    SpeciesPlan<T> species,
    Predicate<T> test,
    @Nullable ToDoubleFunction<T> weight)
    implements Pool<T> {
  public static boolean isWeight(double value) {
    return value >= 0 && value < Double.POSITIVE_INFINITY;
  }

  /** For a member whose weight is none. */
  public static IllegalArgumentException badWeight(SpeciesPlan<?> species, long id, double value) {
    return new IllegalArgumentException(
        "a weight in a pool must be finite and not negative, but %s %s has %s"
            .formatted(species.name(), id, value));
  }
}
