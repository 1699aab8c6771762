package org.ghostgrid.model;

import java.util.function.Consumer;

/**
 * A named layer of weighted links, from {@link Blueprint#network}. They have a direction, unless it
 * is an {@link UndirectedNetwork}. Two agents may have several links between them, and an agent may
 * link to itself.
 *
 * @param <S> the state of the agents that the links go from
 * @param <T> the state of those that they go to
 */
public interface Network<S extends Record, T extends Record> {
  /** The name used in configs and outputs. */
  String name();

  /**
   * Says how each initial agent makes its outgoing links, unless the config's {@code graph.file}
   * gives them. The rule may be run several times for an agent, and must do the same each time.
   */
  Network<S, T> wire(Consumer<? super Wiring<S>> rule);
}
