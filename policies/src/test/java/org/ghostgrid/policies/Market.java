package org.ghostgrid.policies;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;

/**
 * A model whose books must balance under any clock. Immortal traders give, swap, hunt, bury coins,
 * write letters and bear immortal heirs; prey breed, duel and are eaten. Rules throw if they see an
 * agent twice, or a stage out of turn.
 *
 * @param stride how far agents go in a step; far ones change peers at nearly every stage
 * @param writesToPrey if not, no message may be dropped
 */
record Market(double stride, boolean writesToPrey, PostBook book) implements Model {
  static final int TRADERS = 20;
  static final int COINS = 100;

  /**
   * A trader.
   *
   * @param open asks that have had neither answer nor refusal
   * @param turns taken so far, two to a step
   */
  record Trader(int coins, int open, long turns, List<Long> meals) {
    Trader plus(int moreCoins, int moreOpen, int moreTurns) {
      return new Trader(coins + moreCoins, open + moreOpen, turns + moreTurns, meals);
    }
  }

  record Prey(boolean taken) {}

  record Heir(long parent) {}

  private record Coins(int amount) {}

  private record Bite(int attempt, long step, double x) {}

  private record Meal(long prey, Bite bite) {}

  @Override
  public void define(Blueprint model) {
    Species<Trader> traders =
        model.species("trader", Trader.class, origin -> new Trader(COINS, 0, 0, List.of()));
    Species<Prey> prey = model.species("prey", Prey.class, origin -> new Prey(false));
    Species<Heir> heirs = model.species("heir", Heir.class, origin -> new Heir(0));
    // Six tiles, with ragged edges.
    Layer<IntCell> ground = model.integerLayer("ground", 1.2, cell -> 0);
    Measure held = model.sum(traders, Trader::coins);
    Measure buried = model.sum(ground, IntCell::value);
    model.observe("coins", census -> held.in(census) + buried.in(census));
    Stage stage = model.stage("trade");
    trade(
        model,
        stage,
        traders,
        bury(stage, traders, ground).andThen(write(model, stage, traders, prey, heirs)));
    Stage wild = model.stage("wild");
    hunt(model, wild, traders, prey);
    duel(model, wild, prey);
    wild.each(heirs, this::wander);
  }

  private static Consumer<Agent<Trader>> bury(
      Stage stage, Species<Trader> traders, Layer<IntCell> ground) {
    Sight<IntCell> around = stage.sight(ground, 2).by(traders);
    Request<Trader, IntCell, Coins> deposit =
        stage
            .request(traders, ground, Coins.class)
            .handle((me, coins) -> me.become(new IntCell(me.state().value() + coins.amount)));
    return me ->
        pick(
            me,
            around,
            cell -> {
              me.become(me.state().plus(-1, 0, 0));
              me.ask(deposit, cell, new Coins(1));
            });
  }

  private Consumer<Agent<Trader>> write(
      Blueprint model,
      Stage stage,
      Species<Trader> traders,
      Species<Prey> prey,
      Species<Heir> heirs) {
    Message<Trader, PostBook.Parcel> toTrader = book.declare(model, traders);
    Message<Prey, PostBook.Parcel> toPrey = book.declare(model, prey);
    Message<Heir, PostBook.Parcel> toHeir = book.declare(model, heirs);
    stage.each(heirs, this::wander);
    return me -> {
      book.send(me, toTrader, me.dice().below(TRADERS));
      if (writesToPrey) {
        book.send(me, toPrey, TRADERS + me.dice().below(TRADERS));
      }
      if (me.dice().chance(1.0 / (3 + me.step()))) {
        book.send(me, toHeir, me.spawn(heirs, new Heir(me.id()), stride, stride));
      }
    };
  }

  private void trade(
      Blueprint model, Stage stage, Species<Trader> traders, Consumer<Agent<Trader>> errands) {
    Sight<Trader> others = stage.sight(traders, 8).by(traders);
    Tally swaps = tally(model, "swaps");
    Request<Trader, Trader, Coins> gift =
        stage
            .request(traders, traders, Coins.class)
            .handle((me, coins) -> me.become(me.state().plus(coins.amount, 0, 0)));
    Pair<Trader, Trader, Coins> swap =
        stage.pair(
            traders,
            traders,
            Coins.class,
            (me, partner, terms) -> {
              // Conserved only if neither has changed since the other saw it.
              me.become(me.state().plus(partner.coins - me.state().coins, 0, 0));
              me.add(swaps, 1);
            },
            (me, partner, terms) ->
                me.become(me.state().plus(partner.coins - me.state().coins, 0, 0)));
    stage.each(
        traders,
        me -> {
          takeTurn(me, 0);
          errands.accept(me);
          pick(
              me,
              others,
              other -> {
                int amount = 1 + me.dice().below(9);
                me.become(me.state().plus(-amount, 0, 0));
                me.ask(gift, other, new Coins(amount));
              });
          if (me.dice().chance(0.3)) {
            me.near(others).nearest().ifPresent(other -> me.propose(swap, other, new Coins(0)));
          }
        });
  }

  private void hunt(Blueprint model, Stage stage, Species<Trader> traders, Species<Prey> prey) {
    Sight<Prey> game = stage.sight(prey, 6).by(traders);
    Tally eaten = tally(model, "eaten");
    Tally followed = tally(model, "followed");
    Request<Trader, Prey, Bite> bite = stage.request(traders, prey, Bite.class);
    bite.judge(
        Meal.class,
        (me, sent) -> {
          if (me.dice().chance(0.7)) {
            return Optional.empty();
          }
          take(me, eaten);
          return Optional.of(new Meal(me.id(), sent));
        },
        (me, meal) -> {
          List<Long> meals = new ArrayList<>(me.state().meals);
          meals.add(meal.prey);
          me.become(new Trader(me.state().coins, me.state().open - 1, me.state().turns, meals));
          me.add(
              followed, me.step() > meal.bite.step && Math.abs(me.x() - meal.bite.x) > 10 ? 1 : 0);
        });
    bite.onRefusal(
        (me, sent) -> {
          me.become(me.state().plus(0, -1, 0));
          bite(me, game, bite, sent.attempt + 1);
        });
    stage.each(
        traders,
        me -> {
          takeTurn(me, 1);
          bite(me, game, bite, 0);
        });
  }

  private static void bite(
      Agent<Trader> me, Sight<Prey> game, Request<Trader, Prey, Bite> bite, int attempt) {
    if (attempt < 2) {
      pick(
          me,
          game,
          other -> {
            me.become(me.state().plus(0, 1, 0));
            me.ask(bite, other, new Bite(attempt, me.step(), me.x()));
          });
    }
  }

  private void duel(Blueprint model, Stage stage, Species<Prey> prey) {
    Sight<Prey> rivals = stage.sight(prey, 5);
    Tally born = tally(model, "born");
    Tally challengers = tally(model, "challengers");
    Tally challenged = tally(model, "challenged");
    Pair<Prey, Prey, Coins> duel =
        stage.pair(
            prey,
            prey,
            Coins.class,
            (me, partner, terms) -> take(me, challengers),
            (me, partner, terms) -> take(me, challenged));
    stage.each(
        prey,
        me -> {
          wander(me);
          if (me.dice().chance(0.3) && me.census().count(prey) < 60 && me.near(rivals).size() < 4) {
            me.spawn(prey, new Prey(false), stride, 0);
            me.add(born, 1);
          }
          if (me.dice().chance(0.2)) {
            me.near(rivals).nearest().ifPresent(other -> me.propose(duel, other, new Coins(0)));
          }
        });
  }

  private static void take(Agent<Prey> me, Tally how) {
    check(!me.state().taken, "taken twice");
    me.become(new Prey(true));
    me.die();
    me.add(how, 1);
  }

  private void takeTurn(Agent<Trader> me, int stage) {
    check(me.state().turns == 2 * (me.step() - 1) + stage, "a stage was skipped or repeated");
    me.become(me.state().plus(0, 0, 1));
    wander(me);
  }

  private void wander(Agent<?> me) {
    me.moveBy(stride * (0.3 + me.dice().uniform()), stride * me.dice().gaussian());
  }

  private static <S extends Record> void pick(
      Agent<?> me, Sight<S> sight, Consumer<Neighbour<S>> action) {
    Neighbours<S> seen = me.near(sight);
    Set<Long> ids = new HashSet<>(Set.of(me.id()));
    seen.forEach(other -> check(ids.add(other.id()), "an agent is seen twice, or sees itself"));
    if (seen.size() > 0) {
      action.accept(seen.get(me.dice().below(seen.size())));
    }
  }

  private static Tally tally(Blueprint model, String name) {
    Tally tally = model.tally();
    model.observe(name, tally);
    return tally;
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
