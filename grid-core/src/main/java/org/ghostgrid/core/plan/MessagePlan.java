package org.ghostgrid.core.plan;

import java.util.function.BiConsumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Message;

/** A declared message. It is delivered as a request with no answer, in a stage of its own. */
public record MessagePlan<T extends Record, P extends Record>(RequestPlan<T, T, P> delivery)
    implements Message<T, P> {
  @Override
  public Message<T, P> handle(BiConsumer<Agent<T>, P> handler) {
    delivery.handle(handler);
    return this;
  }
}
