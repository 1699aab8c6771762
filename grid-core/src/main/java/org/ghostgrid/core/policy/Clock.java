package org.ghostgrid.core.policy;

import java.util.function.Consumer;
import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.exchange.PacketExchange;
import org.ghostgrid.core.turn.Moment;

/** Decides whom a peer waits for, and looks after whatever that leaves in flight. */
public interface Clock extends PacketExchange {
  AskCarrier carrier();

  TransitTracker transit();

  /** Whether agents and asks can still be on their way when a step ends. */
  boolean leavesInFlight();

  /** The present, for {@link #mayStillCome}. */
  long now();

  /** Whether word of an agent that was alive at a given time could still be on its way here. */
  boolean mayStillCome(long since);

  /** The key for a stage's random numbers and ids, given the one that lockstep would use. */
  long stageKey(long key);

  /**
   * Notes that this peer has ended a step, and returns when it may begin the next.
   *
   * @param idle runs each time that it wakes meanwhile, and may itself wait and queue packets
   * @return false if it may not, since the others are stopping
   */
  boolean tick(long step, Runnable idle);

  /** The most steps that this peer has been ahead of the slowest, as far as it knew. */
  long maxSpread();

  /**
   * Returns when all peers have finished and nothing is in flight.
   *
   * @param serve runs the stages once for the sake of the other peers, with the given way to decide
   */
  void drain(Consumer<Consumer<Moment>> serve, Runnable idle);

  /**
   * After a drain, or on resuming, readies this peer for more steps. All peers call it, with the
   * least of theirs.
   */
  default void goOn(long slowestStep) {}
}
