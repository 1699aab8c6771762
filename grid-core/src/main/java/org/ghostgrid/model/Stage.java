package org.ghostgrid.model;

import java.util.function.Consumer;

/**
 * A part of a step. All agents take their turns at once, each seeing the world as it stood when the
 * stage began; then requests and pairs are settled; then moves, births and deaths take effect.
 *
 * <p>Sights, walks, requests and pairs belong to the stage that declares them, which tells the
 * engine what must cross borders and when.
 */
public interface Stage {
  /** Gives every agent of a species one turn. A stage takes one rule per species. */
  <S extends Record> Stage each(Species<S> species, Consumer<Agent<S>> rule);

  /** Lets agents see those of a species up to a distance, that distance included. */
  <S extends Record> Sight<S> sight(Species<S> seen, double radius);

  /**
   * Lets agents see those of a species in their own cell, of the grid that a {@link Layer} with
   * cells of this size has.
   */
  <S extends Record> Sight<S> sameCell(Species<S> seen, double cellSize);

  /** Lets agents follow the links that go from them, and see the agents at the other end. */
  <S extends Record, T extends Record> Walk<S, T> outgoing(Network<S, T> network);

  /** The same for the links that come to them. */
  <S extends Record, T extends Record> Walk<T, S> incoming(Network<S, T> network);

  /**
   * Gives a layer the rule that each cell shares a part of its value, from 0 to 1, equally with the
   * eight around it. The total is kept, to rounding; at a closed edge, a cell keeps the shares that
   * have nowhere to go.
   */
  default Stage diffuse(Layer<RealCell> layer, double part) {
    Sight<RealCell> around =
        sight(layer, 1.01 * StrictMath.hypot(layer.cellWidth(), layer.cellHeight())).by(layer);
    return each(
        layer,
        cell -> {
          double own = cell.state().value();
          double inflow = 0;
          for (Neighbour<RealCell> other : cell.near(around)) {
            inflow += other.state().value() - own;
          }
          cell.become(new RealCell(own + part / 8 * inflow));
        });
  }

  /**
   * Declares something that agents of one species may ask of agents of another, or of their own.
   */
  <S extends Record, T extends Record, P extends Record> Request<S, T, P> request(
      Species<S> asker, Species<T> target, Class<P> payload);

  /**
   * Declares an interaction that binds two agents: both effects happen or neither.
   *
   * @param onProposer what it does to the agent that proposed it
   * @param onTarget what it does to the agent it was proposed to
   */
  <S extends Record, T extends Record, P extends Record> Pair<S, T, P> pair(
      Species<S> proposer,
      Species<T> target,
      Class<P> terms,
      Pair.Effect<S, T, P> onProposer,
      Pair.Effect<T, S, P> onTarget);
}
