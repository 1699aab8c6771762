package org.ghostgrid.model;

/** Who and where an agent is; all that is known of one that has no state yet. */
public interface Origin {
  /** A number that stays with the agent for life, whatever the peers. */
  long id();

  /** The x position when the stage began. Moves show in the next stage. */
  double x();

  /** The y position when the stage began. Moves show in the next stage. */
  double y();

  /** The z position when the stage began; 0 in a flat world. */
  double z();

  /** This agent's own random numbers. */
  Dice dice();
}
