package org.ghostgrid.core.start;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A number of agents, to be spread over a region of the world, clear of any obstacles.
 *
 * @param species the index of their species in the plan
 * @param within confines them further
 * @param placing null to spread them uniformly
 */
public record Population(
    int species, long count, Rect region, @Nullable Shape within, @Nullable Placing placing) {
  /** Another way to spread a population, which is made for its region and shape. */
  public interface Placing {
    /** Yields those of so many agents that fall in an area. */
    void scatter(Rect area, long key, long count, PopulationScatter.Sink sink);

    /** Whether anybody can be placed. */
    boolean hasRoom();
  }

  public Population(int species, long count, Rect region) {
    this(species, count, region, null);
  }

  public Population(int species, long count, Rect region, @Nullable Shape within) {
    this(species, count, region, within, null);
  }

  public Population with(Placing way) {
    return new Population(species, count, region, within, way);
  }

  public Population withCount(long other) {
    return new Population(species, other, region, within, placing);
  }
}
