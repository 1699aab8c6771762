package org.ghostgrid.runner.checkpoint;

/** How far {@code series.csv} and {@code peers.csv} had come at a checkpoint. */
public record Marks(Stamp series, long peersBytes) {}
