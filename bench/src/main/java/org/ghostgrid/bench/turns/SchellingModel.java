package org.ghostgrid.bench.turns;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Turns;

/** Schelling, as JuliaDynamics/ABMFrameworksComparison defines it. Its world is closed. */
final class SchellingModel implements Model {
  record Resident(int group, boolean happy) {}

  @Override
  public void define(Blueprint model) {
    int radius = model.integer("radius", 2, "How many cells away a neighbour may be");
    int wanted = model.integer("wanted", 8, "Neighbours of its group that make a resident happy");
    Species<Resident> all =
        model.species(
            "resident", Resident.class, o -> new Resident(1 + (int) o.shuffledRank() % 2, false));
    Layer<IntCell> homes = model.countLayer("homes", 1, all.onePerCell(1), Resident::group);
    Turns settle = model.turns("settle");
    Pool<IntCell> vacant = settle.pool(homes, home -> home.value() == 0);
    settle.each(
        all,
        me -> {
          int group = me.state().group;
          int alike = 0;
          for (Actor<IntCell> home : me.cell(homes).square(homes, radius)) {
            alike += home.state().value() == group ? 1 : 0;
          }
          me.become(new Resident(group, alike >= wanted));
          if (alike < wanted) {
            me.anyOther(vacant).ifPresent(me::moveTo);
          }
        });
  }
}
