package org.ghostgrid.draw;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.World;

/** Declares a request or a pair from one role to another, and lets the first use it. */
record Dealings<S extends Record, T extends Record>(Stage stage, Role<S> asker, Role<T> target) {
  record Note(long hash, int hops, String word) {
    static Note of(Agent<?> me, int hops) {
      long hash = Cast.hashOf(me);
      return new Note(hash, hops, hash < 0 ? "please" : null);
    }

    long news() {
      return Shape.fold(hash, Objects.hashCode(word));
    }

    /** Few values, both zeros among them, so that the seeded hash often has to decide. */
    double urgency() {
      return (hash % 2) * ((hash & 4) == 0 ? 1.5 : -1.5);
    }
  }

  record Reply(long hash, int hops) {}

  void declare(Luck luck, Lens<T> lens) {
    if (!target.cast.isLayer() && luck.chance(0.45)) {
      pair(luck, lens);
    } else {
      Request<S, T, Note> request = request(luck);
      asker.asks.add(
          (me, hops) ->
              lens.choose(me).ifPresent(other -> me.ask(request, other, Note.of(me, hops))));
    }
  }

  /** A request for those that are out of sight. */
  void declareFar(Luck luck, World world) {
    Request<S, T, Note> request = request(luck);
    if (luck.chance(0.55)) {
      double oneIn = luck.oneOf(1, 2, 2, 20, 300);
      Shape<T> shape = target.cast.shape();
      Predicate<T> test = state -> shape.hash(state) % (long) oneIn == 0;
      // Weights that are alike or of very different sizes, and now and then 0.
      ToDoubleFunction<T> weight =
          luck.chance(0.7)
              ? state -> (shape.hash(state) >>> 20) % 5 / 3.0
              : state -> Math.abs(Shape.amount(shape.hash(state)));
      Pool<T> pool =
          luck.chance(0.5)
              ? stage.pool(target.cast.species(), test)
              : stage.pool(target.cast.species(), test, weight);
      if (luck.chance(0.6)) {
        request.onEmptyPool((me, note) -> asker.react(me, -note.news(), note.hops()));
      }
      asker.asks.add((me, hops) -> me.askAny(request, pool, Note.of(me, hops)));
    } else if (target.cast.isLayer() && luck.chance(0.7)) {
      double width = world.x1() - world.x0();
      asker.asks.add(
          (me, hops) ->
              me.askAt(
                  request,
                  me.x() + width * me.dice().gaussian(),
                  me.dice().chance(0.5) ? me.y() : world.y1(),
                  Note.of(me, hops)));
    } else {
      asker.asks.add(
          (me, hops) ->
              target.cast.withAnyId(me.dice(), id -> me.ask(request, id, Note.of(me, hops))));
    }
  }

  private Request<S, T, Note> request(Luck luck) {
    Request<S, T, Note> request =
        stage.request(asker.cast.species(), target.cast.species(), Note.class);
    if (luck.chance(0.3)) {
      request.handle((me, note) -> target.react(me, note.news(), note.hops()));
    } else {
      request.judge(
          Reply.class, this::judge, (me, reply) -> asker.react(me, reply.hash(), reply.hops()));
      if (luck.chance(0.7)) {
        request.onRefusal(this::refused);
      }
    }
    if (luck.chance(0.5)) {
      request.priority(Note::urgency);
    }
    return request;
  }

  private Optional<Reply> judge(Agent<T> me, Note note) {
    long hash = target.react(me, note.news(), note.hops() - 1);
    return hash < 0 ? Optional.empty() : Optional.of(new Reply(hash, note.hops()));
  }

  private void refused(Agent<S> me, Note note) {
    asker.react(me, ~note.news(), note.hops());
  }

  private void pair(Luck luck, Lens<T> lens) {
    Pair<S, T, Note> pair =
        stage.pair(
            asker.cast.species(),
            target.cast.species(),
            Note.class,
            effect(asker, target, 1),
            effect(target, asker, 2));
    if (luck.chance(0.7)) {
      pair.onRefusal(this::refused);
    }
    if (luck.chance(0.5)) {
      pair.priority(Note::urgency);
    }
    asker.asks.add(
        (me, hops) ->
            lens.choose(me).ifPresent(other -> me.propose(pair, other, Note.of(me, hops))));
  }

  private static <A extends Record, B extends Record> Pair.Effect<A, B, Note> effect(
      Role<A> own, Role<B> other, int side) {
    return (me, partner, note) ->
        own.react(me, Shape.fold(side, note.news(), other.cast.shape().hash(partner)), note.hops());
  }
}
