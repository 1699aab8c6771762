package org.ghostgrid.models;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Values;

/** The wealth model of Epstein and Axtell (1996). A larger world repeats its map of 50 by 50. */
public final class Sugarscape implements Model {
  /** One that gathers sugar. It sees at most 6 cells far. */
  public record Forager(int vision, int metabolism, int stepsLeft, int wealth) {}

  private record Move() {}

  @Override
  public String description() {
    return "Foragers on two hills of sugar, whose wealth grows unequal";
  }

  @Override
  public void define(Blueprint model) {
    Species<Forager> all = model.species("forager", Forager.class, at -> born(at.dice()));
    Layer<IntCell> sugar = model.integerLayer("sugar", 1, Sugarscape::capacity);
    Layer<IntCell> taken = model.countLayer("taken", 1, all.onePerCell(1));
    sugar.colour(0xe69f00).shade("units", IntCell::value, 0, 4);

    model.turns("forage").within(6).each(all, me -> forage(me, sugar, taken));
    Stage renew = model.stage("renew");
    renew.each(sugar, c -> c.become(new IntCell(Math.min(capacity(c), c.state().value() + 1))));
    Pool<IntCell> free = renew.pool(taken, cell -> cell.value() == 0);
    Request<Forager, IntCell, Move> land = renew.claim(all, taken, Move.class);
    land.onRefusal((me, again) -> me.askAny(land, free, again));
    renew.each(
        all,
        me -> {
          if (me.state().wealth <= 0 || me.state().stepsLeft <= 0) {
            me.become(born(me.dice()));
            me.askAny(land, free, new Move());
          }
        });

    Values wealth = model.values(all, Forager::wealth);
    model.observe("gini", wealth.gini());
    wealth.histogram("wealth", 0, 300, 30);
  }

  private static void forage(Actor<Forager> me, Layer<IntCell> sugar, Layer<IntCell> taken) {
    Forager was = me.state();
    me.moveTo(me.cell(sugar));
    // Sugar counts first, and then nearness.
    me.cross(sugar, was.vision)
        .with(cell -> cell.cell(taken).state().value() == 0 || cell.distance() == 0)
        .highest(cell -> 100 * cell.state().value() - cell.distanceSquared())
        .ifPresent(me::moveTo);
    int wealth = was.wealth + me.cell(sugar).state().value() - was.metabolism;
    me.cell(sugar).become(new IntCell(0));
    me.become(new Forager(was.vision, was.metabolism, was.stepsLeft - 1, wealth));
  }

  private static Forager born(Dice d) {
    return new Forager(1 + d.below(6), 1 + d.below(4), 60 + d.below(41), 5 + d.below(21));
  }

  /** It falls by 1 for each 5 cells from the nearer of two peaks. */
  private static int capacity(Origin cell) {
    int along = Math.abs((int) cell.x() % 50 + (int) cell.y() % 50 - 49) - 20;
    int across = (int) cell.x() % 50 - (int) cell.y() % 50;
    return Math.max(0, 4 - (int) Math.sqrt((along * along + across * across) / 50.0));
  }
}
