package org.ghostgrid.model;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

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

  /** Runs the stage only in step 1 and in every so many steps from there. */
  Stage every(int steps);

  /** Runs the stage only in steps in which the census that its agents would read meets a test. */
  Stage when(Predicate<Census> condition);

  /**
   * Takes the census anew before this stage, so that the rest of the step can read what the stages
   * before have done. Tallies show what was added so far, and globals stay as they are.
   */
  Stage takeCensus();

  /**
   * Keeps this stage's rule for a species to exactly so many of those that pass a test, or to all
   * of them if there are fewer.
   *
   * @param priority the highest are chosen, and ties are broken by the seed; so {@code one -> 0}
   *     chooses at random
   */
  default <S extends Record> Stage choose(
      Species<S> species, Predicate<S> test, long count, ToDoubleFunction<S> priority) {
    return choose(species, test, census -> (double) count, priority);
  }

  /** The same with a count that follows from the census, and is rounded down. */
  <S extends Record> Stage choose(
      Species<S> species, Predicate<S> test, Measure count, ToDoubleFunction<S> priority);

  /** Lets agents see those of a species up to a distance, that distance included. */
  <S extends Record> Sight<S> sight(Species<S> seen, double radius);

  /**
   * Lets agents see those of a species in their own cell, of the grid that a {@link Layer} with
   * cells of this size has.
   */
  <S extends Record> Sight<S> sameCell(Species<S> seen, double cellSize);

  /** Lets agents see those of a species up to a distance along each axis. */
  <S extends Record> Sight<S> square(Species<S> seen, double radius);

  /** Lets agents see the cells up to so many columns and rows from their own. */
  <C extends Record> Sight<C> square(Layer<C> seen, int cells);

  /** The same in their own column and row alone, so that 1 gives a cell its four neighbours. */
  <C extends Record> Sight<C> cross(Layer<C> seen, int cells);

  /**
   * Lets agents {@linkplain Agent#askAny ask any} of the agents or cells that passed a test when
   * the stage began, and still pass it when the request's round begins.
   */
  <T extends Record> Pool<T> pool(Species<T> species, Predicate<T> test);

  /**
   * The same, with chances in proportion to a weight, which is finite and not negative, and is read
   * as the request's round begins.
   */
  <T extends Record> Pool<T> pool(
      Species<T> species, Predicate<T> test, ToDoubleFunction<T> weight);

  /**
   * Lets agents follow the links that go from them, and see the agents at the other end. In an
   * undirected network, that is all their links.
   */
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
   * Declares a request to move to the centre of a cell, which is granted if the cell is 0 and makes
   * it 1. On a {@linkplain Blueprint#countLayer count layer}, it keeps agents one to a cell.
   */
  default <S extends Record, P extends Record> Request<S, IntCell, P> claim(
      Species<S> mover, Layer<IntCell> cells, Class<P> payload) {
    return request(mover, cells, payload)
        .judge(
            CellCentre.class,
            (cell, sent) -> {
              if (cell.state().value() != 0) {
                return Optional.empty();
              }
              cell.become(new IntCell(1));
              return Optional.of(new CellCentre(cell.x(), cell.y()));
            },
            (me, centre) -> me.moveTo(centre.x(), centre.y()));
  }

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
