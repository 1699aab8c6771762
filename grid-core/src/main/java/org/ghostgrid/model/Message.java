package org.ghostgrid.model;

import java.util.function.BiConsumer;

/**
 * Something that can be {@linkplain Agent#send sent} to an agent by its id, wherever it is, from
 * {@link Blueprint#message}. It arrives once, at the start of the next step, before the first
 * stage. Those from one sender arrive in the order sent. One for a dead agent is counted and
 * dropped.
 *
 * @param <T> the addressee's state
 * @param <P> the content
 */
public interface Message<T extends Record, P extends Record> {
  /** Says what the addressee does with it. The handler has no sights, and may send messages. */
  Message<T, P> handle(BiConsumer<Agent<T>, P> handler);
}
