package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;

/** The messages of a drawn model, if it has any. Senders do not care whose kind they use. */
final class Postbox {
  record Card(long hash, long sender) {}

  private final List<Message<?, Card>> kinds = new ArrayList<>();

  <T extends Record> void declare(Blueprint model, Role<T> reader) {
    kinds.add(
        model
            .message(reader.cast.species(), Card.class)
            .handle(
                (me, card) -> maybeSend(me, card.sender(), reader.react(me, card.hash(), 0), 0.4)));
  }

  void maybeSend(Agent<?> me, long addressee, long hash, double chance) {
    if (!kinds.isEmpty() && me.dice().chance(chance)) {
      for (int card = me.dice().below(4) / 3; card >= 0; card--) {
        me.send(
            kinds.get(me.dice().below(kinds.size())), addressee, new Card(hash + card, me.id()));
      }
    }
  }
}
