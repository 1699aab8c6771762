package org.ghostgrid.core.plan;

/** A parameter that a model declared, with the value it has in this run. */
public record Parameter(
    String name, double byDefault, double value, boolean whole, String meaning) {}
