package org.ghostgrid.runner.process;

/** The state in the samples that {@link PortingTest} compiles. */
public record Turtle(int energy) {}
