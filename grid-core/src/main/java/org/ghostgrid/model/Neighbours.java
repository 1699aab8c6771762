package org.ghostgrid.model;

import java.util.List;
import java.util.Optional;

/**
 * What an agent sees through a sight: each other agent once, in an order that no layout changes. It
 * is valid until the rule returns.
 *
 * @param <S> the state of the agents seen
 */
public interface Neighbours<S extends Record> extends Iterable<Neighbour<S>> {
  /** How many are in sight. */
  int size();

  /** Whether there are none. */
  default boolean isEmpty() {
    return size() == 0;
  }

  /** One of them by position, from 0. */
  Neighbour<S> get(int index);

  /** One of them at random, by the viewer's dice, as NetLogo's {@code one-of}. */
  Optional<Neighbour<S>> any();

  /** The closest; of several equally close, the first. */
  Optional<Neighbour<S>> nearest();

  /** All of them in a new list, closest first; equally close ones keep their order. */
  List<Neighbour<S>> byDistance();
}
