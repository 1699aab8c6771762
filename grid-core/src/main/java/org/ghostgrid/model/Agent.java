package org.ghostgrid.model;

/**
 * The agent that a rule, handler or effect is running for. It is valid during that call only.
 *
 * @param <S> the record that holds its state
 */
public interface Agent<S extends Record> extends Origin {
  /** The latest state, with any change already made in this stage. */
  S state();

  /** The number of the step under way, from 1. Under a loose clock, each agent counts its own. */
  long step();

  /** The whole world's counts and measures at the end of the previous step. */
  Census census();

  /** The other agents in sight, as they were when the stage began. */
  <T extends Record> Neighbours<T> near(Sight<T> sight);

  /** Replaces the state. Sights show the new one from the next stage on. */
  void become(S state);

  /** Moves when the stage settles, by any distance. Several moves in a stage add up. */
  void moveBy(double dx, double dy);

  /** Moves to a point when the stage settles, in place of earlier moves in this stage. */
  void moveTo(double x, double y);

  /**
   * Leaves the world when the stage settles. From now on it refuses requests and gets no answers.
   */
  void die();

  /** Gives birth, where this agent stood when the stage began, and returns the child's id. */
  default <T extends Record> long spawn(Species<T> species, T state) {
    return spawn(species, state, 0, 0);
  }

  /** Gives birth at an offset. The child enters the world when the stage settles. */
  <T extends Record> long spawn(Species<T> species, T state, double dx, double dy);

  /** Asks something of an agent seen in this stage. It is judged once all have had their turn. */
  <T extends Record, P extends Record> void ask(
      Request<S, T, P> request, Neighbour<T> target, P payload);

  /** Proposes a pair to an agent seen in this stage. */
  <T extends Record, P extends Record> void propose(
      Pair<S, T, P> pair, Neighbour<T> target, P terms);

  /** Adds to this step's tally. */
  void add(Tally tally, double amount);
}
