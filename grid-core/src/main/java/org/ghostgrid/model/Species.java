package org.ghostgrid.model;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A kind of agent, from {@link Blueprint#species}.
 *
 * <p>The methods that say how it is drawn are optional, are for {@link Model#define}, and never
 * change a run.
 *
 * @param <S> the record that holds one agent's state
 */
public interface Species<S extends Record> {
  /** The name used in configs and outputs. */
  String name();

  /**
   * Starts its populations at the centres of random cells, at most one agent in each, of the grid
   * that a {@link Layer} with cells of this size has.
   */
  Species<S> onePerCell(double cellSize);

  /** Draws it in a colour, given as {@code 0xRRGGBB}. */
  Species<S> colour(int rgb);

  /**
   * Draws those that meet a condition in a colour of their own. The first that fits counts, and an
   * observation that has the label as its name is drawn in the same colour.
   */
  Species<S> colour(int rgb, String label, Predicate<S> when);

  /** Draws it by a number: pale at one value, and in its full colour at another. */
  Species<S> shade(String label, ToDoubleFunction<S> value, double pale, double full);

  /** Draws it as an arrowhead. Unless it has a colour or a shade, its direction colours it. */
  Species<S> heading(ToDoubleFunction<S> dx, ToDoubleFunction<S> dy);
}
