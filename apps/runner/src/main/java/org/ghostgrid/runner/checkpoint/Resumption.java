package org.ghostgrid.runner.checkpoint;

/** The step that a run goes on from, and how far its tables had come then. */
public record Resumption(long step, Marks marks) {}
