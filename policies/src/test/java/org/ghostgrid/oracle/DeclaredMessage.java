package org.ghostgrid.oracle;

import java.util.function.BiConsumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Message;

/** A kind of message. */
final class DeclaredMessage<T extends Record, P extends Record> implements Message<T, P> {
  final Breed<T> addressees;
  private final Class<P> type;
  private BiConsumer<Agent<T>, P> handler = (me, content) -> {};

  DeclaredMessage(Breed<T> addressees, Class<P> type) {
    this.addressees = addressees;
    this.type = type;
  }

  @Override
  public Message<T, P> handle(BiConsumer<Agent<T>, P> other) {
    handler = other;
    return this;
  }

  void deliver(Phase phase, Body addressee, Record content) {
    handler.accept(phase.actor(addressees, addressee), type.cast(content));
  }
}
