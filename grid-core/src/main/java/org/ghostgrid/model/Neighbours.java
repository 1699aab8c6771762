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

  /** One of them by position, from 0; {@code get(dice.below(size()))} picks one at random. */
  Neighbour<S> get(int index);

  /** The closest; of several equally close, the first. */
  Optional<Neighbour<S>> nearest();

  /** All of them in a new list, closest first; equally close ones keep their order. */
  List<Neighbour<S>> byDistance();
}
