package org.ghostgrid.model;

import java.util.List;
import java.util.function.BiFunction;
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

  /**
   * Random numbers for what is drawn once for the whole world. They follow from the seed, so all
   * peers draw alike, and they end with {@code define}: a rule cannot draw from them.
   */
  Dice dice();

  /** Declares a parameter, and returns the config's {@code param.NAME} or else the default. */
  double number(String name, double byDefault, String meaning);

  /** Declares a parameter that takes whole numbers only. */
  int integer(String name, int byDefault, String meaning);

  /** Declares a parameter that is true or false. */
  boolean flag(String name, boolean byDefault, String meaning);

  /** Declares a parameter that is one line of text. */
  String text(String name, String byDefault, String meaning);

  /** Declares a parameter that is one of an enum's constants. */
  <E extends Enum<E>> E option(String name, E byDefault, String meaning);

  /**
   * Declares a table, and returns the rows of the config's {@code table.NAME.file} in their order.
   *
   * @param row a record with a component for each column that is wanted
   */
  <R extends Record> List<R> table(String name, Class<R> row);

  /** Declares a network of lines, and returns that of the config's {@code routes.NAME.file}. */
  Routes routes(String name);

  /** Declares zones, and returns those of the config's {@code zones.NAME.file}. */
  Zones zones(String name);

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

  /**
   * Declares a raster whose cells have several values, as NetLogo's patches do. The config's {@code
   * layer.NAME.file} may replace them.
   *
   * @param state a record of primitives, enums, vectors with a {@link Length}, and other such
   *     records
   */
  <C extends Record> Layer<C> layer(
      String name, double cellSize, Class<C> state, Function<Origin, C> initial);

  /**
   * Declares a raster that holds, whenever a stage begins, how many agents of a species are in each
   * cell. What a stage writes to it lasts until that stage ends.
   */
  default Layer<IntCell> countLayer(String name, double cellSize, Species<?> counted) {
    return countLayer(name, cellSize, counted, one -> 1);
  }

  /**
   * The same with each agent counted so many times. Where it is alone, its cell has that value. A
   * total that no {@code int} holds stops the run.
   */
  <S extends Record> Layer<IntCell> countLayer(
      String name, double cellSize, Species<S> counted, ToIntFunction<S> times);

  /** Declares links from agents of one species to agents of another, or of their own. */
  <S extends Record, T extends Record> Network<S, T> network(
      String name, Species<S> from, Species<T> to);

  /** Declares links with no direction among the agents of a species. */
  <S extends Record> UndirectedNetwork<S> undirectedNetwork(String name, Species<S> species);

  /** Declares something that may be sent to an agent of a species by its id. */
  <T extends Record, P extends Record> Message<T, P> message(
      Species<T> addressee, Class<P> content);

  /** Adds a stage in which all act at once. A step runs the stages in the order they were added. */
  Stage stage(String name);

  /** Adds a stage in which agents act one at a time. */
  Turns turns(String name);

  /** Adds a stage that runs once, before the census of step 0. Several run in the order added. */
  Stage setup(String name);

  /** The exact sum of a value over a species, rounded once, at the end of each step. */
  <S extends Record> Measure sum(Species<S> species, ToDoubleFunction<S> value);

  /** The mean of a value over a species at the end of each step; NaN when it has no agents. */
  default <S extends Record> Measure mean(Species<S> species, ToDoubleFunction<S> value) {
    Measure sum = sum(species, value);
    return census -> sum.in(census) / census.count(species);
  }

  /** A number for each agent of a species, of which to take a median, a histogram and the like. */
  default <S extends Record> Values values(Species<S> species, ToDoubleFunction<S> value) {
    return values(species, value, 1, (state, x, y) -> 0).get(0);
  }

  /** The same for each of so many groups, such as classes of age or districts. */
  <S extends Record> List<Values> values(
      Species<S> species, ToDoubleFunction<S> value, int groups, Grouping<S> grouping);

  /**
   * A sum that agents {@linkplain Agent#add add to} during a step, and that starts each at zero.
   */
  Tally tally();

  /**
   * Declares a state of the whole world, which is decided anew at the end of each step, 0 included.
   *
   * @param next gets the old value and the census, in which globals declared earlier are already
   *     new
   */
  default <G extends Record> Global<G> global(
      Class<G> type, G first, BiFunction<G, Census, G> next) {
    return global(type, first, (old, census, dice) -> next.apply(old, census));
  }

  /** The same for one that draws random numbers. */
  <G extends Record> Global<G> global(Class<G> type, G first, Global.Rule<G> next);

  /** Declares a table of events, which is written to {@code events-NAME.csv}. */
  <E extends Record> Events<E> events(String name, Class<E> event);

  /** Makes a measure a column of {@code series.csv}. */
  void observe(String name, Measure measure);

  /** Ends the run at the first census, the initial one included, that meets the condition. */
  void stopWhen(Predicate<Census> condition);
}
