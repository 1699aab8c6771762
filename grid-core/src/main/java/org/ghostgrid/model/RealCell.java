package org.ghostgrid.model;

/** The state of one cell of a real {@link Layer}. */
public record RealCell(double value) {}
