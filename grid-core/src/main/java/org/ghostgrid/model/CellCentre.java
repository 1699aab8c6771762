package org.ghostgrid.model;

/** The answer to a {@linkplain Stage#claim claim}. */
record CellCentre(double x, double y) {}
