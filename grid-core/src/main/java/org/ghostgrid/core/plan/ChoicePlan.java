package org.ghostgrid.core.plan;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Measure;

/** A declared choice of those that get a turn. */
public record ChoicePlan<S extends Record>(
    SpeciesPlan<S> species, Predicate<S> test, Measure count, ToDoubleFunction<S> priority) {}
