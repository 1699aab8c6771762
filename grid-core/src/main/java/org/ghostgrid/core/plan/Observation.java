package org.ghostgrid.core.plan;

import org.ghostgrid.model.Measure;

/** A column of the series. */
public record Observation(String name, Measure measure) {}
