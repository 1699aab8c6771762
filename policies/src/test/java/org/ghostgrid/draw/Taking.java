package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Partner;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Turns;
import org.ghostgrid.model.World;
import org.jspecify.annotations.Nullable;

/**
 * A stage of turns of a drawn model. Its rules try things at random, up to the reach and past it,
 * and go on where they are refused. So all that a turn may touch is touched.
 */
final class Taking {
  /** What a stage that runs by time moves on, besides whatever else its turns do. */
  record Timer(double next, long hash) {}

  private final Luck luck;
  private final World world;
  private final List<Cast<?>> casts;
  private final Postbox post;
  private final Tally trail;
  private final int crowd;
  private final double reach;
  private final double radius;
  private final List<Pool<?>> pools = new ArrayList<>();

  /** Takes the count above which births pause. */
  Taking(
      Blueprint model,
      Luck luck,
      Terrain terrain,
      List<Cast<?>> casts,
      Postbox post,
      Tally trail,
      int crowd) {
    this.luck = luck;
    this.post = post;
    this.trail = trail;
    this.crowd = crowd;
    world = model.world();
    // With only some, the stage does not hold the others.
    this.casts = casts.stream().filter(cast -> luck.chance(0.8)).toList();
    radius =
        luck.chance(0.15)
            ? luck.oneOf(
                terrain.radius(luck), terrain.radius(luck), 0.6 * (world.x1() - world.x0()))
            : terrain.unit() * luck.oneOf(0, 0.3, 0.5, 1, 1, 1, 2, 0.5 + 2 * luck.uniform());
    reach = luck.chance(0.7) ? radius : Double.POSITIVE_INFINITY;
  }

  void declare(Turns turns, @Nullable Species<Timer> timers) {
    if (reach < Double.POSITIVE_INFINITY) {
      turns.within(reach);
    } else {
      casts.forEach(cast -> addPool(turns, cast));
    }
    Rules rules =
        new Rules(
            world,
            List.copyOf(casts),
            post.among(casts),
            trail,
            List.copyOf(pools),
            crowd,
            radius,
            reach < Double.POSITIVE_INFINITY,
            Habits.draw(luck));
    if (timers != null && !rules.isBounded && luck.chance(0.5)) {
      turns.at(timers, Timer::next).each(timers, me -> rules.tick(me, timers));
      return;
    }
    casts.stream()
        .filter(cast -> luck.chance(cast.isLayer() ? 0.3 : 0.9))
        .forEach(cast -> rules.give(turns, cast));
  }

  private <T extends Record> void addPool(Turns turns, Cast<T> cast) {
    Predicate<T> test = state -> cast.shape().hash(state) % 3 != 0;
    ToDoubleFunction<T> weight =
        state ->
            cast.shape().hash(state) % 7 == 0
                ? 0
                : Math.abs(Shape.amount(cast.shape().hash(state) & ~0x78));
    pools.add(
        luck.chance(0.5)
            ? turns.pool(cast.species(), test)
            : turns.pool(cast.species(), test, weight));
  }

  private record Rules(
      World world,
      List<Cast<?>> casts,
      Postbox post,
      Tally trail,
      List<Pool<?>> pools,
      int crowd,
      double radius,
      boolean isBounded,
      Habits habits) {
    <S extends Record> void give(Turns turns, Cast<S> cast) {
      turns.each(
          cast.species(),
          me -> {
            // Few cells act, which keeps the interpreter quick.
            if (!cast.isLayer() || me.dice().chance(0.15)) {
              act(me, cast, post.government.read(me.census()), 2);
            }
          });
    }

    /** Times often tie, and a timer may be set by another, be born and die. */
    void tick(Actor<Timer> me, Species<Timer> timers) {
      Dice dice = me.dice();
      double now = me.state().next;
      long hash =
          casts.isEmpty()
              ? 0
              : visit(me, null, casts.get(dice.below(casts.size())), me.state().hash, 2);
      me.become(
          new Timer(
              dice.chance(0.05)
                  ? Double.POSITIVE_INFINITY
                  : now + (dice.chance(0.5) ? 0.5 : dice.uniform() + 0.01),
              hash));
      if (dice.chance(0.3)) {
        me.anyOther(timers)
            .ifPresent(
                other ->
                    other.become(new Timer(now + dice.below(4) / 2.0, other.state().hash + hash)));
      } else if (dice.chance(0.1)) {
        me.spawn(timers, new Timer(now + dice.below(2), hash));
      } else if (dice.chance(0.1)) {
        me.anyOther(timers).ifPresent(Actor::die);
      }
    }

    /** Returns a hash of all that it met. */
    private <S extends Record> long act(Actor<S> me, Cast<S> cast, long news, int hops) {
      Dice dice = me.dice();
      long hash =
          Shape.fold(
              news,
              cast.shape().hash(me.state()),
              Cast.hashOf(me),
              Cast.bits(me.dx()),
              Cast.bits(me.dy()),
              Cast.bits(me.dz()),
              me.isAlive() ? 1 : 0);
      if (!cast.isLayer() && dice.chance(habits.die())) {
        me.die();
      }
      if (!cast.isLayer() && dice.chance(habits.move())) {
        hash +=
            attempt(
                () -> me.moveBy(stride(dice), stride(dice), dice.chance(0.5) ? 0 : stride(dice)));
      }
      for (int left = hops; left > 0; left--) {
        hash = visit(me, cast, casts.get(dice.below(casts.size())), hash, hops - 1);
      }
      hash = bear(me, cast, casts.get(dice.below(casts.size())), hash);
      if (dice.chance(habits.become())) {
        me.become(cast.shape().make(cast.species().name().equals("counts") ? hash % 5 : hash));
      }
      post.maybeSend(me, cast, cast.species().name(), me.id(), hash, 0.05);
      if (!isBounded) {
        post.maybeReachStrangers(me, cast, hash);
      }
      post.government.maybeLog(me, hash, 0.3);
      me.add(trail, hash >> 32);
      return hash;
    }

    private <S extends Record, T extends Record> long bear(
        Actor<S> me, Cast<S> own, Cast<T> child, long hash) {
      Dice dice = me.dice();
      if (child.isLayer()
          || me.census().count(child.species()) >= crowd
          || !dice.chance(habits.breed())
          || !world.isClear(me.x(), me.y(), 0, 0)) {
        return hash;
      }
      return hash
          + attempt(
              () -> {
                long id =
                    dice.chance(0.5)
                        ? me.spawn(child.species(), child.shape().make(hash))
                        : me.spawn(
                            child.species(),
                            child.shape().make(hash),
                            stride(dice),
                            stride(dice),
                            stride(dice));
                post.maybeSend(me, own, child.species().name(), id, id, 0.5);
                post.maybeLink(me, own, child, id, 0.7);
              });
    }

    /** Finds some of a species, and may have one of them act. */
    private <T extends Record> long visit(
        Actor<?> me, @Nullable Cast<?> own, Cast<T> others, long news, int hops) {
      long[] hash = {news};
      Dice dice = me.dice();
      long refused =
          attempt(
              () -> {
                Optional<? extends Actor<T>> found =
                    isBounded || dice.chance(0.4)
                        ? choose(look(me, others), others, hash)
                        : reachOut(me, own, others, hash);
                if (found.isPresent()) {
                  hash[0] = act(found.get(), others, hash[0], dice.chance(0.3) ? hops : 0);
                  if (me.id() >= 0 && dice.chance(habits.move() / 2)) {
                    me.moveTo(found.get());
                  }
                }
              });
      return hash[0] + refused;
    }

    private <T extends Record> Group<Actor<T>> look(Actor<?> me, Cast<T> others) {
      Dice dice = me.dice();
      double far = dice.chance(0.5) ? radius : radius * dice.uniform();
      if (others.species() instanceof Layer<T> layer && others.isLayer()) {
        return switch (dice.below(4)) {
          case 0 -> me.near(layer, far);
          case 1 -> me.cross(layer, dice.below(4));
          case 2 -> me.cell(layer).square(layer, dice.below(2));
          default ->
              me.cellAt(layer, me.x() + stride(dice), me.y() + stride(dice))
                  .orElse(me.cell(layer))
                  .near(layer, 0.7 * far);
        };
      }
      return dice.chance(0.35)
          ? me.here(others.species())
          : dice.chance(0.3) ? me.square(others.species(), far) : me.near(others.species(), far);
    }

    private <T extends Record, A extends Actor<T>> Optional<A> choose(
        Group<A> group, Cast<T> cast, long[] hash) {
      hash[0] = Shape.fold(hash[0], group.size());
      if (hash[0] % 2 == 0) {
        group.forEach(
            other ->
                hash[0] =
                    Shape.fold(
                        hash[0],
                        other.id(),
                        cast.shape().hash(other.state()),
                        Cast.bits(other.dx())));
      }
      return switch (Math.floorMod(hash[0] >> 8, 5)) {
        case 3 -> group.any((int) (hash[0] & 3)).nearest();
        case 0 -> group.nearest();
        case 1 ->
            group.highest(
                other -> cast.shape().hash(other.state()) % 2 / (double) (other.id() % 3));
        case 2 -> group.with(other -> cast.shape().hash(other.state()) < 0).any();
        default -> group.any();
      };
    }

    @SuppressWarnings("unchecked")
    private <T extends Record> Optional<? extends Actor<T>> reachOut(
        Actor<?> me, @Nullable Cast<?> own, Cast<T> others, long[] hash) {
      Dice dice = me.dice();
      for (Bonds<?, ?> bonds : post.networks) {
        Optional<Partner<T>> partner =
            bonds.partnersOf(me, own, others).flatMap(group -> choose(group, others, hash));
        if (partner.isPresent() && dice.chance(0.6)) {
          hash[0] += Cast.bits(partner.get().weight());
          if (dice.chance(0.3)) {
            me.unlink(partner.get());
          }
          return partner;
        }
      }
      if (dice.chance(0.3) && !others.ids().isEmpty()) {
        return me.find(others.species(), others.ids().get(dice.below(others.ids().size())));
      }
      return dice.chance(0.3)
          ? me.anyOther(others.species())
          : me.anyOther((Pool<T>) pools.get(casts.indexOf(others)));
    }

    private double stride(Dice dice) {
      return radius * (dice.chance(0.6) ? dice.below(3) - 1 : 2.2 * dice.uniform() - 1.1);
    }

    /** Returns 1 if it went past the reach. */
    private static long attempt(Runnable deed) {
      try {
        deed.run();
        return 0;
      } catch (IllegalStateException e) {
        if (!e.getMessage().contains("within(")) {
          throw e;
        }
        return 1;
      }
    }
  }
}
