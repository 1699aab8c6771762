package org.ghostgrid.runner.checkpoint;

/** How far {@code series.csv} and {@code peers.csv} had come at a checkpoint. */
public record TableOffsets(FileChecksum series, long peersBytes) {}
