package org.ghostgrid.policies.distribution;

/** Who gets which agents when the agents, rather than the world, are divided. */
public enum Division {
  /** By a seeded hash of the id. */
  RANDOM,

  /** Each species on as few peers as its numbers allow. */
  TYPE,

  /** Compact shares of equal size; balancing makes them compact again. */
  PROXIMITY,

  /** An equal part of each species, corrected once from measured cost early in the run. */
  COST
}
