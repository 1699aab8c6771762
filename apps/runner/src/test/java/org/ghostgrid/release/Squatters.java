package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.note;

import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.release.Fold.Memo;

/** Agents one to a cell, count layers, claims, and the sights that count in steps. */
public final class Squatters implements Model {
  @Override
  public void define(Blueprint model) {
    Species<Memo> squatters = Fold.species(model, "squatter").onePerCell(1.5);
    Layer<IntCell> taken = model.countLayer("taken", 1.5, squatters);
    Layer<IntCell> weight =
        model.countLayer("weight", 4, squatters, memo -> (int) (memo.hash() % 5));
    Layer<IntCell> wear = model.integerLayer("wear", 1.5, cell -> cell.dice().below(9));
    model.observe("weight-sum", model.sum(weight, IntCell::value));
    model.observe("wear-median", model.values(wear, IntCell::value).quantile(0.5));

    Stage stage = model.stage("squat");
    Sight<Memo> others = stage.square(squatters, 3);
    Sight<IntCell> block = stage.square(taken, 2);
    Sight<IntCell> axes = stage.cross(weight, 1);
    Sight<IntCell> paths = stage.cross(wear, 3);
    Request<Memo, IntCell, Memo> claim =
        stage.claim(squatters, taken, Memo.class).onRefusal((me, memo) -> note(me, memo.hash()));
    stage.each(
        squatters,
        me -> {
          long seen =
              Fold.of(Fold.all(0, me.near(others), Memo::hash), cells(me, block), cells(me, axes));
          Memo memo = new Memo(note(me, seen));
          me.cellAt(block, me.dice().below(5) - 2, me.dice().below(5) - 2)
              .ifPresent(cell -> claim(me, claim, cell, memo));
        });
    stage.each(
        wear,
        me -> {
          long beside =
              me.cellAt(paths, -3, 0).map(cell -> Fold.one(0, cell, IntCell::value)).orElse(0L);
          me.become(
              new IntCell((int) (Fold.of(beside, cells(me, paths), cells(me, block)) % 1000)));
        });
  }

  private static void claim(
      Agent<Memo> me, Request<Memo, IntCell, Memo> claim, Neighbour<IntCell> cell, Memo memo) {
    note(me, Fold.one(0, cell, IntCell::value));
    me.ask(claim, cell, memo);
  }

  private static long cells(Agent<?> me, Sight<IntCell> sight) {
    return Fold.all(0, me.near(sight), IntCell::value);
  }
}
