package org.ghostgrid.core.start;

import org.ghostgrid.core.space.Rect;

/** One peer's part of the initial population. The peers' shares hold each agent exactly once. */
@FunctionalInterface
public interface PeerShare {
  /** The ordinal that stands for the given agents. */
  int GIVEN = -1;

  /** The ordinal that stands for the layers, which are shared by area alone. */
  int LAYERS = -2;

  /** Where this peer's agents of a population are; it never looks at the rest. */
  Rect area(int population);

  /** Whether an agent within that area is this peer's. */
  default boolean claims(int population, int species, long id) {
    return true;
  }
}
