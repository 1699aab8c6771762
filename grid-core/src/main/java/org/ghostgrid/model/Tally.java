package org.ghostgrid.model;

/** The exact sum of what agents {@linkplain Agent#add added} during one step. */
public interface Tally extends Measure {}
