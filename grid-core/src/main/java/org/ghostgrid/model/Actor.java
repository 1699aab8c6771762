package org.ghostgrid.model;

import java.util.Optional;

/**
 * An agent or cell during {@link Turns}: the one whose turn it is, or any that it has found. It is
 * valid until that turn ends.
 *
 * <p>Everything here is live. Its state and position are the present ones, and a change, move,
 * birth or death shows at once. Offsets such as {@link #dx} are from the one whose turn it is, and
 * {@link #dice} are that one's. Requests, pairs, sights and walks belong to a {@link Stage}, and
 * are not needed here.
 *
 * @param <S> the record that holds its state
 */
public interface Actor<S extends Record> extends Agent<S>, Neighbour<S> {
  /** False once it has died. */
  boolean isAlive();

  /**
   * The others of a species up to a distance from this one, that distance included. Of a layer, it
   * gives the cells whose centres are that near, and the one that this agent is in.
   */
  <T extends Record> Group<Actor<T>> near(Species<T> species, double radius);

  /** The other agents of a species up to a distance along each axis. */
  <T extends Record> Group<Actor<T>> square(Species<T> species, double radius);

  /**
   * The cells up to so many columns and rows from this one's. An agent's own cell is among them,
   * but a cell does not see itself.
   */
  <C extends Record> Group<Actor<C>> square(Layer<C> layer, int cells);

  /** The same in this one's column and row alone. */
  <C extends Record> Group<Actor<C>> cross(Layer<C> layer, int cells);

  /**
   * The other agents of a species in this cell, or in this agent's cell. An agent's cell is that of
   * the model's finest layer or {@link Species#onePerCell}, and else has a side of 1.
   */
  <T extends Record> Group<Actor<T>> here(Species<T> species);

  @Override
  <C extends Record> Actor<C> cell(Layer<C> layer);

  @Override
  <C extends Record> Optional<Actor<C>> cellAt(Layer<C> layer, double x, double y);

  /** Moves to where another agent stands, or to the centre of a cell. */
  void moveTo(Actor<?> other);

  /**
   * The living agent with an id. This and the methods below can reach anywhere, so they need turns
   * with no {@link Turns#within}.
   */
  <T extends Record> Optional<Actor<T>> find(Species<T> species, long id);

  /** A random agent or cell of a species, other than this one. */
  <T extends Record> Optional<Actor<T>> anyOther(Species<T> species);

  /** A random member of a pool, other than this one. */
  <T extends Record> Optional<Actor<T>> anyOther(Pool<T> pool);

  /**
   * Those that this agent has links to, once for each link, by id and then by weight. In an
   * undirected network, that is all its links.
   */
  <T extends Record> Group<Partner<T>> links(Network<S, T> network);

  /** The same for those that have links to this agent. */
  <T extends Record> Group<Partner<T>> incoming(Network<T, S> network);
}
