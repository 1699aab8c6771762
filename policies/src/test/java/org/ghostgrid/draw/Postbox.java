package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;

/**
 * The messages and networks of a drawn model, if it has any. Senders do not care whose kind they
 * use.
 */
final class Postbox {
  record Card(long hash, long sender) {}

  /** The model's networks, which like messages take any id. */
  final List<Bonds<?, ?>> networks = new ArrayList<>();

  private final List<Message<?, Card>> kinds = new ArrayList<>();

  final Government government;

  Postbox(Government government) {
    this.government = government;
  }

  <T extends Record> void declare(Blueprint model, Role<T> reader) {
    kinds.add(
        model
            .message(reader.cast.species(), Card.class)
            .handle(
                (me, card) -> maybeSend(me, card.sender(), reader.react(me, card.hash(), 0), 0.4)));
  }

  void maybeLink(Agent<?> me, Cast<?> own, long other, double chance) {
    if (!networks.isEmpty() && me.dice().chance(chance)) {
      networks.get(me.dice().below(networks.size())).tie(me, own, other);
    }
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
