package org.ghostgrid.release;

import java.util.function.BiConsumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Values;

/** The wealth model of Epstein and Axtell (1996). A larger world repeats its map of 50 by 50. */
public final class Sugarscape implements Model {
  /** One that gathers sugar. */
  public record Forager(int vision, int metabolism, int stepsLeft, int wealth) {}

  /** A move to the k-th cell in sight, with a bit for each that has been tried in this step. */
  private record Move(int k, double worth, int tried) {}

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

    Stage seek = model.stage("seek");
    Sight<IntCell> food = seek.cross(sugar, 6);
    Sight<IntCell> ground = seek.cross(taken, 6);
    Request<Forager, IntCell, Move> move = seek.claim(all, taken, Move.class);
    BiConsumer<Agent<Forager>, Move> choose =
        (me, last) -> {
          Neighbours<IntCell> crops = me.near(food);
          Neighbours<IntCell> cells = me.near(ground);
          Move best = new Move(0, -1, 0);
          for (int k = 0; k < cells.size(); k++) {
            double far = cells.get(k).distance();
            boolean free = cells.get(k).state().value() == 0 && (last.tried >> k & 1) == 0;
            // Sugar counts first, then nearness, then luck.
            double worth = 10 * crops.get(k).state().value() - far + me.dice().uniform();
            if (worth > best.worth && (far == 0 || (free && far <= me.state().vision))) {
              best = new Move(k, worth, last.tried | 1 << k);
            }
          }
          if (cells.get(best.k).distance() > 0) {
            me.ask(move, cells.get(best.k), best);
          }
        };
    move.onRefusal(choose);
    seek.each(all, me -> choose.accept(me, new Move(0, 0, 0)));

    Stage eat = model.stage("eat");
    Sight<IntCell> underfoot = eat.sight(sugar, 0).by(all);
    Sight<IntCell> grazers = eat.sight(taken, 0).by(sugar);
    Pool<IntCell> free = eat.pool(taken, cell -> cell.value() == 0);
    Request<Forager, IntCell, Move> land = eat.claim(all, taken, Move.class);
    land.onRefusal((me, again) -> me.askAny(land, free, again));
    eat.each(
        all,
        me -> {
          Forager was = me.state();
          int wealth = was.wealth + me.near(underfoot).get(0).state().value() - was.metabolism;
          me.become(new Forager(was.vision, was.metabolism, was.stepsLeft - 1, wealth));
          if (wealth <= 0 || was.stepsLeft <= 1) {
            me.become(born(me.dice()));
            me.askAny(land, free, new Move(0, 0, 0));
          }
        });
    eat.each(sugar, cell -> grow(cell, cell.near(grazers).get(0).state().value() > 0));

    Values wealth = model.values(all, Forager::wealth);
    model.observe("gini", wealth.gini());
    wealth.histogram("wealth", 0, 300, 30);
  }

  private static Forager born(Dice d) {
    return new Forager(1 + d.below(6), 1 + d.below(4), 60 + d.below(41), 5 + d.below(21));
  }

  private static void grow(Agent<IntCell> cell, boolean eaten) {
    cell.become(new IntCell(Math.min(capacity(cell), eaten ? 1 : cell.state().value() + 1)));
  }

  /** It falls by 1 for each 5 cells from the nearer of two peaks. */
  private static int capacity(Origin cell) {
    int along = Math.abs((int) cell.x() % 50 + (int) cell.y() % 50 - 49) - 20;
    int across = (int) cell.x() % 50 - (int) cell.y() % 50;
    return Math.max(0, 4 - (int) Math.sqrt((along * along + across * across) / 50.0));
  }
}
