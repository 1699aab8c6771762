package org.ghostgrid.model;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The agents or cells that an {@link Actor} has found, like an agentset in NetLogo. Who is in it
 * was settled when it was made, but the members are live. It is valid until the turn ends.
 *
 * @param <A> the members
 */
public interface Group<A extends Actor<?>> extends Iterable<A> {
  /** How many there are. */
  int size();

  /** Whether there are none. */
  default boolean isEmpty() {
    return size() == 0;
  }

  /** One of them by position, from 0. */
  A get(int index);

  /** One of them at random, as NetLogo's {@code one-of}. */
  Optional<A> any();

  /**
   * So many of them at random, in a random order, as NetLogo's {@code up-to-n-of}. With {@link
   * #size} or more, that is all of them, shuffled.
   */
  Group<A> any(int count);

  /** Those that pass a test. */
  Group<A> with(Predicate<? super A> test);

  /** The one with the highest score, and of several a random one. A score of NaN leaves one out. */
  Optional<A> highest(ToDoubleFunction<? super A> score);

  /** The closest to the one whose turn it is, and of several a random one. */
  default Optional<A> nearest() {
    return highest(other -> -other.distanceSquared());
  }

  /** All of them, in order. */
  default Stream<A> stream() {
    return IntStream.range(0, size()).mapToObj(this::get);
  }
}
