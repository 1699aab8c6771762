package org.ghostgrid.bench.probe;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Stage;

/** Cells that read their neighbours, by Conway's rule. */
final class LifeModel implements Model {

  @Override
  public void define(Blueprint model) {

    Layer<IntCell> life = model.integerLayer("life", 1, cell -> cell.dice().chance(0.3) ? 1 : 0);
    Stage tick = model.stage("tick");
    Sight<IntCell> around = tick.sight(life, 1.5);
    tick.each(
        life,
        me -> {
          int alive = 0;
          for (Neighbour<IntCell> other : me.near(around)) {
            alive += other.state().value();
          }
          me.become(new IntCell(alive == 3 || (alive == 2 && me.state().value() == 1) ? 1 : 0));
        });
    model.observe("alive", model.sum(life, IntCell::value));
  }
}
