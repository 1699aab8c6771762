package org.ghostgrid.core.start;

import org.ghostgrid.core.space.Rect;

/**
 * A number of agents, to be spread uniformly over a region of the world.
 *
 * @param species the index of their species in the plan
 */
public record Population(int species, long count, Rect region) {}
