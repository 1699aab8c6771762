package org.ghostgrid.model;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Something one agent asks of another, from {@link Stage#request}. Give it either {@link #judge} or
 * {@link #handle}.
 *
 * <p>The requests for one target are taken one at a time, in priority order, each against the
 * target's latest state. So two wolves never eat one sheep, and all deposits arrive.
 *
 * @param <S> the asker's state
 * @param <T> the target's state
 * @param <P> what the asker sends
 */
public interface Request<S extends Record, T extends Record, P extends Record> {
  /**
   * Makes this a request that is answered or refused. A dead target refuses.
   *
   * @param judge runs for the target, and returns the answer, or nothing to refuse
   * @param onAnswer runs for the asker in the same stage, if it is still alive
   */
  <A extends Record> Request<S, T, P> judge(
      Class<A> answer,
      BiFunction<Agent<T>, P, Optional<A>> judge,
      BiConsumer<Agent<S>, A> onAnswer);

  /** Makes this a request that needs no answer. The handler runs for the target, if it is alive. */
  Request<S, T, P> handle(BiConsumer<Agent<T>, P> handler);

  /** Runs for a living asker that was refused, with what it sent. It may ask again. */
  Request<S, T, P> onRefusal(BiConsumer<Agent<S>, P> continuation);

  /** Serves higher values first. The default is 0 for all; ties are broken fairly, by the seed. */
  Request<S, T, P> priority(ToDoubleFunction<P> priority);

  /**
   * Runs for an agent that {@linkplain Agent#askAny asked any} of a pool that has no members left.
   */
  Request<S, T, P> onEmptyPool(BiConsumer<Agent<S>, P> continuation);
}
