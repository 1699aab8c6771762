package org.ghostgrid.release;

import java.util.Optional;
import java.util.function.ToLongFunction;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Walk;

/** Uses one record type in every role: state, child, payload, answer, terms and message. */
final class Workout<S extends Record> {
  /** Makes a value from a hash. The step lets some values appear only in the middle of a run. */
  interface Maker<S> {
    S make(long hash, long step);
  }

  private final Class<S> type;
  private final Maker<S> maker;
  private final ToLongFunction<S> read;
  private final Species<S> species;

  /** A record may be too small to remember what its agent met, so this does. */
  private final Tally met;

  private Workout(
      Blueprint model, String name, Class<S> type, Maker<S> maker, ToLongFunction<S> read) {
    this.type = type;
    this.maker = maker;
    this.read = read;
    species = model.species(name, type, me -> maker.make(Fold.origin(0, me), 0));
    met = model.tally();
  }

  static <S extends Record> void declare(
      Blueprint model, String name, Class<S> type, Maker<S> maker, ToLongFunction<S> read) {
    new Workout<>(model, name, type, maker, read).declare(model, name);
  }

  private void declare(Blueprint model, String name) {
    model.observe(name + "-met", met);
    model.observe(name + "-hash", model.sum(species, state -> Fold.term(read.applyAsLong(state))));
    Network<S, S> ring =
        model
            .network(name + "-ring", species, species)
            .wire(me -> me.linkTo((me.rank() + 5) % me.targets(), 1));
    Message<S, S> mail = model.message(species, type).handle((me, content) -> meet(me, 1, content));
    Stage stage = model.stage(name);
    Sight<S> sight = stage.sight(species, 6);
    Walk<S, S> next = stage.outgoing(ring);
    Request<S, S, S> request =
        stage
            .request(species, species, type)
            .priority(payload -> read.applyAsLong(payload) & 1)
            .onRefusal((me, payload) -> meet(me, 2, payload))
            .judge(
                type,
                (me, payload) ->
                    Optional.of(meet(me, 3, payload)).filter(any -> me.dice().chance(0.7)),
                (me, answer) -> meet(me, 4, answer));
    Pair<S, S, S> pair = stage.pair(species, species, type, this::bind, this::bind);
    stage.each(
        species,
        me -> {
          Neighbours<S> near = me.near(sight);
          long hash = Fold.links(Fold.all(0, near, read), me.links(next), read);
          S before = me.state();
          // Some keep their state, so that unchanged ones lie among the changed.
          if (me.dice().chance(0.7)) {
            meet(me, hash, before);
          }
          me.moveBy(3 * Fold.signed(hash), 3 * Fold.signed(Fold.of(hash, 1)));
          if (near.size() > 0 && me.dice().chance(0.6)) {
            Neighbour<S> other = near.get(me.dice().below(near.size()));
            me.ask(request, other, maker.make(hash, me.step()));
            me.propose(pair, other, before);
            me.send(mail, other.id(), other.state());
          }
          if (me.dice().chance(0.06)) {
            me.linkTo(ring, me.spawn(species, maker.make(~hash, me.step()), 2, -2), 2);
          } else if (me.dice().chance(0.06)) {
            me.die();
          }
        });
  }

  private void bind(Agent<S> me, S partner, S terms) {
    meet(me, read.applyAsLong(partner), terms);
  }

  private S meet(Agent<S> me, long event, S value) {
    long hash = Fold.of(event, read.applyAsLong(me.state()), read.applyAsLong(value));
    hash = Fold.origin(hash, me);
    me.add(met, Fold.term(hash));
    me.become(maker.make(hash, me.step()));
    return me.state();
  }
}
