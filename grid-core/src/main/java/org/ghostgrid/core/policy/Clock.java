package org.ghostgrid.core.policy;

import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.post.Exchange;

/** Decides whom a peer waits for, and looks after whatever that leaves in flight. */
public interface Clock extends Exchange {
  Courier courier();

  Customs customs();

  /** Whether agents and asks can still be on their way when a step ends. */
  boolean leavesInFlight();

  /** The present, for {@link #mayStillCome}. */
  long now();

  /** Whether word of an agent that was alive at a given time could still be on its way here. */
  boolean mayStillCome(long since);

  /** The key for a stage's random numbers and ids, given the one that lockstep would use. */
  long stageKey(long key);

  /** Notes that this peer has ended a step, and returns when it may begin the next. */
  void tick(long step);

  /** The most steps that this peer has been ahead of the slowest, as far as it knew. */
  long maxSpread();

  /**
   * Returns when all peers have finished and nothing is in flight.
   *
   * @param serve runs the stages once, with no turns, for the sake of the other peers
   */
  void drain(Runnable serve);
}
