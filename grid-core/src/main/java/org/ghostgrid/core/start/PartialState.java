package org.ghostgrid.core.start;

import java.util.function.UnaryOperator;

/**
 * Stands for the state of a given agent of which only some components are given.
 *
 * @param over puts those in the state that the model makes for it
 */
public record PartialState(UnaryOperator<Record> over) {}
