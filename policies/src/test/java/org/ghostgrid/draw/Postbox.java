package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;

/** The messages and networks of a drawn model, if it has any. */
final class Postbox {
  /** The sender's species is named, so that an answer can be of a kind that it takes. */
  record Card(long hash, long sender, String species) {}

  private record Kind(Cast<?> reader, Message<?, Card> message) {}

  final List<Bonds<?, ?>> networks = new ArrayList<>();
  final Government government;
  private final List<Kind> kinds = new ArrayList<>();

  Postbox(Government government) {
    this.government = government;
  }

  <T extends Record> void declare(Blueprint model, Role<T> reader) {
    Message<T, Card> message = model.message(reader.cast.species(), Card.class);
    message.handle(
        (me, card) ->
            maybeSend(
                me, reader.cast, card.species, card.sender, reader.react(me, card.hash, 0), 0.4));
    kinds.add(new Kind(reader.cast, message));
  }

  /** The part that concerns only some species. */
  Postbox among(List<Cast<?>> casts) {
    Postbox part = new Postbox(government.sealed());
    networks.stream()
        .filter(bonds -> casts.contains(bonds.from()) && casts.contains(bonds.to()))
        .forEach(part.networks::add);
    kinds.stream().filter(kind -> casts.contains(kind.reader)).forEach(part.kinds::add);
    return part;
  }

  /** Links to one of some species, if a network joins the two. */
  void maybeLink(Agent<?> me, Cast<?> own, Cast<?> others, long other, double chance) {
    if (!networks.isEmpty() && me.dice().chance(chance)) {
      networks.forEach(bonds -> bonds.tie(me, own, others, other));
    }
  }

  /** Sends to one of some species, if that takes messages. */
  void maybeSend(
      Agent<?> me, Cast<?> own, String species, long addressee, long hash, double chance) {
    List<Kind> taken =
        kinds.stream().filter(kind -> kind.reader.species().name().equals(species)).toList();
    if (!taken.isEmpty() && me.dice().chance(chance)) {
      for (int card = me.dice().below(4) / 3; card >= 0; card--) {
        me.send(
            taken.get(me.dice().below(taken.size())).message,
            addressee,
            new Card(hash + card, me.id(), own.species().name()));
      }
    }
  }

  /** Sends and links to initial agents, who may be anywhere, or dead. */
  void maybeReachStrangers(Agent<?> me, Cast<?> own, long hash) {
    for (Kind kind : kinds) {
      kind.reader.withAnyId(
          me.dice(),
          id ->
              maybeSend(
                  me, own, kind.reader.species().name(), id, hash, own.isLayer() ? 0.003 : 0.05));
    }
    for (Bonds<?, ?> bonds : networks) {
      Cast<?> others = own == bonds.from() ? bonds.to() : bonds.from();
      others.withAnyId(me.dice(), id -> maybeLink(me, own, others, id, 0.05));
    }
  }
}
