package org.ghostgrid.model;

import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * An interaction that binds two agents, from {@link Stage#pair}. A proposal commits when it has the
 * top priority at both ends, among all that either agent made or received in that round. An agent
 * is in at most one pair per stage.
 *
 * @param <S> the proposer's state
 * @param <T> the target's state
 * @param <P> the terms that the proposer sets
 */
public interface Pair<S extends Record, T extends Record, P extends Record> {
  /** Runs for a proposer that was turned down and is still alive and unpaired. It may try again. */
  Pair<S, T, P> onRefusal(BiConsumer<Agent<S>, P> continuation);

  /** Prefers higher values. The default is 0 for all; ties are broken fairly, by the seed. */
  Pair<S, T, P> priority(ToDoubleFunction<P> priority);

  /**
   * What a pair does to one of its two agents.
   *
   * @param <S> that agent's state
   * @param <T> its partner's state
   * @param <P> the terms
   */
  @FunctionalInterface
  interface Effect<S extends Record, T extends Record, P extends Record> {
    /** Changes {@code me}, given the partner's state from just before either effect. */
    void apply(Agent<S> me, T partner, P terms);
  }
}
