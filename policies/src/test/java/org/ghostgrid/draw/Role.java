package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.World;

/** What one species does in one stage, alike in its turns, handlers, effects and continuations. */
final class Role<S extends Record> {
  /** Births pause above this count, which keeps the interpreter quick. */
  private static final int CROWD = 40;

  /** How many times an ask may lead to another. */
  private static final int HOPS = 3;

  final Cast<S> cast;

  /** Each asks or proposes once, with so many hops left. */
  final List<ObjIntConsumer<Agent<S>>> asks = new ArrayList<>();

  private final Habits habits;
  private final Cast<?> offspring;
  private final Terrain terrain;
  private final World world;
  private final Tally trail;
  private final Postbox post;

  Role(
      Cast<S> cast,
      Habits habits,
      Cast<?> offspring,
      Terrain terrain,
      World world,
      Tally trail,
      Postbox post) {
    this.cast = cast;
    this.habits = cast.isLayer() ? habits.ofCells() : habits;
    this.offspring = offspring;
    this.terrain = terrain;
    this.world = world;
    this.trail = trail;
    this.post = post;
  }

  void takeTurns(Stage stage, List<Lens<?>> lenses) {
    stage.each(
        cast.species(),
        me -> {
          Census census = me.census();
          long seen =
              Shape.fold(
                  me.step(),
                  census.step(),
                  Cast.bits(cast.weight().in(census)),
                  Cast.bits(trail.in(census)),
                  post.government.read(census));
          for (Lens<?> lens : lenses) {
            // Few cells look, which keeps the interpreter quick.
            if (lens.serves(cast) && (!cast.isLayer() || me.dice().chance(0.06))) {
              seen = Shape.fold(seen, lens.look(me));
              long news = seen;
              lens.choose(me).ifPresent(other -> meet(me, lens.seen(), other, news));
            }
          }
          react(me, seen, HOPS);
          ask(me, 1);
        });
  }

  private void meet(Agent<S> me, Cast<?> others, Neighbour<?> other, long news) {
    post.maybeSend(me, cast, others.species().name(), other.id(), news, 0.4);
    post.maybeLink(me, cast, others, other.id(), 0.3);
    if (other instanceof Link<?> link && me.dice().chance(0.25)) {
      me.unlink(link);
    }
  }

  /** Acts on some news, and returns a hash of it and of the agent. */
  long react(Agent<S> me, long news, int hops) {
    Dice dice = me.dice();
    long hash = Shape.fold(news, cast.shape().hash(me.state()), Cast.hashOf(me));
    // First, since what the dead go on to ask, bear and tally still counts.
    if (dice.chance(habits.die())) {
      me.die();
    }
    if (dice.chance(habits.move())) {
      move(me);
    }
    if (me.census().count(offspring.species()) < CROWD
        && dice.chance(habits.breed())
        && world.isClear(me.x(), me.y(), 0, 0)) {
      for (int litter = dice.below(2); litter >= 0; litter--) {
        long child = bear(me, offspring, hash);
        hash = Shape.fold(hash, child);
        post.maybeSend(me, cast, offspring.species().name(), child, hash, 0.5);
        post.maybeLink(me, cast, offspring, child, 0.7);
      }
    }
    post.maybeSend(me, cast, cast.species().name(), me.id(), hash, 0.05);
    post.maybeReachStrangers(me, cast, hash);
    post.government.maybeLog(me, hash, cast.isLayer() ? 0.02 : 0.5);
    if (!terrain.obstacles().isEmpty() && !cast.isLayer()) {
      hash = Shape.fold(hash, world.isClear(me.x(), me.y(), stride(dice), stride(dice)) ? 1 : 0);
    }
    if (dice.chance(habits.become())) {
      S old = me.state();
      me.become(cast.shape().change(old, hash));
      // The old state must read as it did.
      hash = Shape.fold(hash, cast.shape().hash(old));
    }
    // Small enough to sum with no rounding, so it shows a slip even if the agent then dies.
    me.add(trail, hash >> 32);
    ask(me, hops);
    return hash;
  }

  private void ask(Agent<S> me, int hops) {
    if (hops > 0 && !asks.isEmpty() && me.dice().chance(habits.ask())) {
      asks.get(me.dice().below(asks.size())).accept(me, hops - 1);
    }
  }

  private <T extends Record> long bear(Agent<S> me, Cast<T> child, long hash) {
    T state = child.shape().make(hash);
    return me.dice().chance(0.3)
        ? me.spawn(child.species(), state)
        : me.spawn(child.species(), state, stride(me.dice()), stride(me.dice()), stride(me.dice()));
  }

  private void move(Agent<S> me) {
    Dice dice = me.dice();
    Rect bounds = terrain.space().bounds();
    switch (dice.below(24)) {
      case 0 -> me.moveTo(world.x1(), me.y());
      case 1 -> me.moveTo(Math.nextDown(world.x0()), Math.nextDown(world.y0()));
      case 2 -> me.moveTo(world.x0(), world.y1());
      case 3 -> me.moveBy(bounds.width() * 3 * dice.gaussian(), bounds.height() * dice.gaussian());
      case 4 -> me.moveTo(-me.x(), -me.y());
      case 5 -> me.moveTo(me.x(), me.y(), dice.chance(0.5) ? world.depth() : -me.z());
      case 6, 7, 8, 9 -> me.moveBy(stride(dice), stride(dice));
      default -> me.moveBy(stride(dice), stride(dice), stride(dice));
    }
  }

  private double stride(Dice dice) {
    return terrain.unit() * (dice.chance(0.75) ? dice.below(3) - 1 : dice.gaussian());
  }
}
