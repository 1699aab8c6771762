package org.ghostgrid.models;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Agent;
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

/** The wealth model of Epstein and Axtell (1996). A larger world repeats its map of 50 by 50. */
public final class Sugarscape implements Model {
  /** One that gathers sugar. It sees at most 6 cells far. */
  public record Forager(int vision, int metabolism, int stepsLeft, int wealth) {}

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

    model.turns("forage").within(6).each(all, me -> forage(me, me.state(), sugar, taken));
    Stage renew = model.stage("renew");
    renew.each(sugar, c -> c.become(new IntCell(Math.min(capacity(c), c.state().value() + 1))));
    Pool<IntCell> free = renew.pool(taken, cell -> cell.value() == 0);
    Request<Forager, IntCell, Forager> land = renew.claim(all, taken, Forager.class);
    land.onRefusal((me, heir) -> me.askAny(land, free, heir));
    renew.each(all, me -> retire(me, land, free));

    model.observe("gini", model.values(all, Forager::wealth).gini());
    model.values(all, Forager::wealth).histogram("wealth", 0, 300, 30);
  }

  private void forage(Actor<Forager> me, Forager was, Layer<IntCell> sugar, Layer<IntCell> taken) {
    // A file may have put it anywhere in its cell.
    me.moveTo(me.cell(sugar));
    var free = me.cross(taken, was.vision).with(c -> c.state().value() == 0 || c.distance() == 0);
    // Sugar counts first, and then nearness.
    free.highest(c -> 10 * c.cell(sugar).state().value() - c.distance()).ifPresent(me::moveTo);
    int wealth = was.wealth + me.cell(sugar).state().value() - was.metabolism;
    me.cell(sugar).become(new IntCell(0));
    me.become(new Forager(was.vision, was.metabolism, was.stepsLeft - 1, wealth));
  }

  /** One that has starved or grown old is replaced by a new one, in a random free cell. */
  private void retire(Agent<Forager> me, Request<Forager, IntCell, Forager> ask, Pool<IntCell> in) {
    if (me.state().wealth <= 0 || me.state().stepsLeft <= 0) {
      me.become(born(me.dice()));
      me.askAny(ask, in, me.state());
    }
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
