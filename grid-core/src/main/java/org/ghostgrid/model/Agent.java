package org.ghostgrid.model;

import java.util.List;
import java.util.Optional;

/**
 * The agent that a rule, handler or effect is running for. It is valid during that call only.
 *
 * <p>What is said here of when a change shows holds in a {@link Stage}. In {@link Turns}, it shows
 * at once.
 *
 * @param <S> the record that holds its state
 */
public interface Agent<S extends Record> extends Origin {
  /** The latest state, with any change already made in this stage. */
  S state();

  /**
   * The number of the step under way, from 1, and 0 in a setup stage. Under a loose clock, each
   * agent counts its own.
   */
  long step();

  /**
   * The whole world's counts and measures at the end of the previous step, or as a stage of this
   * one {@linkplain Stage#takeCensus took them}.
   */
  Census census();

  /** The other agents in sight, as they were when the stage began. */
  <T extends Record> Neighbours<T> near(Sight<T> sight);

  /**
   * The cell that is so many columns and rows from this agent's own, as it was when the stage
   * began; empty past a closed edge. It must be within a sight on its layer: for a round one, its
   * centre within the radius of where this agent stands.
   */
  <C extends Record> Optional<Neighbour<C>> cellAt(Sight<C> sight, int across, int up);

  /**
   * The cell of a layer that this agent is in. In a {@link Stage}, that needs a sight on the layer.
   */
  default <C extends Record> Neighbour<C> cell(Layer<C> layer) {
    return cellAt(layer, x(), y())
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "this agent's cell of "
                        + layer.name()
                        + " is on another peer, and a loose clock or ghost.depth hides it; use"
                        + " cellAt(), which is then empty"));
  }

  /**
   * The cell at a point, across the edge if the world wraps; empty past a closed edge. In a {@link
   * Stage}, it must be within a sight on the layer.
   */
  <C extends Record> Optional<? extends Neighbour<C>> cellAt(Layer<C> layer, double x, double y);

  /**
   * This agent's links as they were when the stage began, in order of the other end's id, and then
   * of weight.
   */
  <T extends Record> List<Link<T>> links(Walk<S, T> walk);

  /**
   * Makes a link to the agent with an id, wherever it is, when the stage settles. It may be a child
   * born in this stage. No link is made if either is dead by then. An id that no agent of the
   * network's species ever had stops the run.
   */
  void linkTo(Network<S, ?> network, long id, double weight);

  /** The same for a link that comes from the other agent to this one. */
  void linkFrom(Network<?, S> network, long id, double weight);

  /** Removes one of this agent's links, at both ends, when the stage settles. */
  void unlink(Link<?> link);

  /** Replaces the state. Sights show the new one from the next stage on. */
  void become(S state);

  /**
   * Moves when the stage settles, by any distance. Several moves in a stage add up to one straight
   * line, and a move that would make it touch an obstacle is not made.
   */
  void moveBy(double dx, double dy);

  /** The same in three dimensions. A flat world ignores z, here and below. */
  void moveBy(double dx, double dy, double dz);

  /** Moves to a point when the stage settles, in place of earlier moves in this stage. */
  void moveTo(double x, double y);

  /** The same in three dimensions. */
  void moveTo(double x, double y, double z);

  /**
   * Leaves the world when the stage settles, and its links go with it. From now on it refuses
   * requests and gets no answers.
   */
  void die();

  /** Gives birth, where this agent stood when the stage began, and returns the child's id. */
  default <T extends Record> long spawn(Species<T> species, T state) {
    return spawn(species, state, 0, 0);
  }

  /**
   * Gives birth at an offset, unless an obstacle is in the way. The child enters when the stage
   * settles.
   */
  default <T extends Record> long spawn(Species<T> species, T state, double dx, double dy) {
    return spawn(species, state, dx, dy, 0);
  }

  /** The same in three dimensions. */
  <T extends Record> long spawn(Species<T> species, T state, double dx, double dy, double dz);

  /**
   * Sends a message to the agent with an id, wherever it is or goes. An id that no agent of the
   * message's species ever had stops the run.
   */
  <P extends Record> void send(Message<?, P> message, long addressee, P content);

  /**
   * Asks something of an agent that is in sight or linked. It is judged once all have had their
   * turn.
   */
  <T extends Record, P extends Record> void ask(
      Request<S, T, P> request, Neighbour<T> target, P payload);

  /**
   * Asks something of the agent or cell with an id, wherever it is. One that has died refuses. An
   * id that none of the request's target species ever had stops the run.
   */
  <P extends Record> void ask(Request<S, ?, P> request, long id, P payload);

  /** Asks something of the cell at a point, which is first brought into the world as a move is. */
  <P extends Record> void askAt(Request<S, ?, P> request, double x, double y, P payload);

  /**
   * Asks something of one member of a pool, each with the same chance. That may be this agent. An
   * empty pool does not refuse, so a refused agent may ask again and again, while any member is
   * left; see {@link Request#onEmptyPool}.
   */
  <T extends Record, P extends Record> void askAny(
      Request<S, T, P> request, Pool<T> pool, P payload);

  /** Proposes a pair to an agent that is in sight or linked. One to oneself is refused. */
  <T extends Record, P extends Record> void propose(
      Pair<S, T, P> pair, Neighbour<T> target, P terms);

  /** Adds to this step's tally. */
  void add(Tally tally, double amount);

  /** Adds a row to a table of events, with this agent's id and the step. */
  <E extends Record> void log(Events<E> events, E event);
}
