package org.ghostgrid.core.policy;

import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.math.ExactValue;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;

/**
 * Keeps track of agents between peers. In lockstep there never are any, so there is nothing to do.
 */
public interface TransitTracker {
  TransitTracker NONE = new TransitTracker() {};

  /** Notes agents of the live columns that are being handed to a peer. */
  default void departed(SpeciesStore store, IntList agents, int peer, long step) {}

  /** Notes the agents at the end of the live columns, which have just arrived. */
  default void admitted(SpeciesStore store, int first, long step) {}

  /** Called after each round of handing over. */
  default void settled() {}

  /**
   * Marks as gone each ghost that shows an agent already in the columns. Later ghosts are newer.
   */
  default void screenGhosts(Columns live, int firstGhost) {}

  /**
   * All that departed less all that were admitted. Over all peers, that leaves those in transit.
   */
  default long countInTransit(int species) {
    return 0;
  }

  /** The same for a sum over a species. */
  default ExactValue sumInTransit(int slot) {
    return ExactValue.ZERO;
  }
}
