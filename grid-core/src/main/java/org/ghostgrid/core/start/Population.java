package org.ghostgrid.core.start;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A number of agents, to be spread uniformly over a region of the world, clear of any obstacles.
 *
 * @param species the index of their species in the plan
 * @param within confines them further
 */
public record Population(int species, long count, Rect region, @Nullable Shape within) {
  public Population(int species, long count, Rect region) {
    this(species, count, region, null);
  }
}
