package org.ghostgrid.model;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A part of a step in which agents act one at a time, as in NetLogo's {@code ask}; from {@link
 * Blueprint#turns}. All that have a rule take one turn each, in a new random order every step. Each
 * sees what the earlier ones did, and may change others at once.
 *
 * <p>With {@link #within}, the turns run on all threads and peers. Without, they run on one thread.
 * The result is that of one loop over the agents either way.
 */
public interface Turns {
  /**
   * Gives every agent or cell of a species one turn, unless it is dead by then or was born in this
   * stage. A stage takes one rule per species, and all share one order.
   */
  <S extends Record> Turns each(Species<S> species, Consumer<Actor<S>> rule);

  /**
   * Promises that a turn touches nothing further than this, along any axis, from where it began,
   * and moves nobody but its own agent. A turn that goes further stops the run, with the reach that
   * it needed. For cells, the reach is rounded up to whole cells.
   */
  Turns within(double reach);

  /**
   * Orders a species' turns by time, and not at random. Step n runs all turns that are due before
   * time n, earliest first. A turn moves its agent's time on, or else it is due again, and may
   * change anyone else's; one whose time is infinite gets no turn.
   *
   * @param time when an agent's next turn is due
   */
  <S extends Record> Turns at(Species<S> species, ToDoubleFunction<S> time);

  /**
   * Lets agents {@linkplain Actor#anyOther(Pool) draw} from those that pass a test at that moment.
   */
  <T extends Record> Pool<T> pool(Species<T> species, Predicate<T> test);

  /** The same, with chances in proportion to a weight, which is finite and not negative. */
  <T extends Record> Pool<T> pool(
      Species<T> species, Predicate<T> test, ToDoubleFunction<T> weight);

  /** As {@link Stage#every}. */
  Turns every(int steps);

  /** As {@link Stage#when}. */
  Turns when(Predicate<Census> condition);

  /** As {@link Stage#takeCensus}. */
  Turns takeCensus();

  /**
   * Runs these turns once, as a {@linkplain Blueprint#setup setup stage}, and not in every step.
   */
  Turns asSetup();
}
