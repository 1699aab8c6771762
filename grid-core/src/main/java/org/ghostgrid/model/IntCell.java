package org.ghostgrid.model;

/** The state of one cell of an integer {@link Layer}. */
public record IntCell(int value) {}
