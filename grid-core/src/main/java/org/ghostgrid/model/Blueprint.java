package org.ghostgrid.model;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * Takes a model's declarations, during {@link Model#define} only.
 *
 * <p>Names start with a letter and go on with letters, digits, {@code -} and {@code _}.
 */
public interface Blueprint {
  /** The extent of the world and which of its axes wrap. */
  World world();

  /** Declares a parameter, and returns the config's {@code param.NAME} or else the default. */
  double number(String name, double byDefault, String meaning);

  /** Declares a parameter that takes whole numbers only. */
  int integer(String name, int byDefault, String meaning);

  /**
   * Refuses the config, as bad input, unless the parameters meet a condition.
   *
   * @param rule what must hold, such as "speed must not be negative"
   */
  void require(boolean condition, String rule);

  /**
   * Declares a kind of agent.
   *
   * @param state a record of primitives, their boxes, strings, enums, lists and other such records
   * @param initial makes the state of each agent of the initial population
   */
  <S extends Record> Species<S> species(String name, Class<S> state, Function<Founder, S> initial);

  /** Declares a raster of integers. The config's {@code layer.NAME.file} may replace its values. */
  Layer<IntCell> integerLayer(String name, double cellSize, ToIntFunction<Origin> initial);

  /**
   * Declares a raster of real numbers. The config's {@code layer.NAME.file} may replace its values.
   */
  Layer<RealCell> realLayer(String name, double cellSize, ToDoubleFunction<Origin> initial);

  /** Declares links from agents of one species to agents of another, or of their own. */
  <S extends Record, T extends Record> Network<S, T> network(
      String name, Species<S> from, Species<T> to);

  /** Declares something that may be sent to an agent of a species by its id. */
  <T extends Record, P extends Record> Message<T, P> message(
      Species<T> addressee, Class<P> content);

  /** Adds a stage. A step runs the stages in the order they were added. */
  Stage stage(String name);

  /** The exact sum of a value over a species, rounded once, at the end of each step. */
  <S extends Record> Measure sum(Species<S> species, ToDoubleFunction<S> value);

  /** The mean of a value over a species at the end of each step; NaN when it has no agents. */
  default <S extends Record> Measure mean(Species<S> species, ToDoubleFunction<S> value) {
    Measure sum = sum(species, value);
    return census -> sum.in(census) / census.count(species);
  }

  /**
   * A sum that agents {@linkplain Agent#add add to} during a step, and that starts each at zero.
   */
  Tally tally();

  /** Makes a measure a column of {@code series.csv}. */
  void observe(String name, Measure measure);

  /** Ends the run at the first census, the initial one included, that meets the condition. */
  void stopWhen(Predicate<Census> condition);
}
