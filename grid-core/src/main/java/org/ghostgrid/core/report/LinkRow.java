package org.ghostgrid.core.report;

/** One link on its way out of a run, by the ids of its ends. */
public record LinkRow(long from, long to, double weight) {}
