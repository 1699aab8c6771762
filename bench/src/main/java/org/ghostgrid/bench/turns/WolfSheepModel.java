package org.ghostgrid.bench.turns;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;

/** WolfSheep, as JuliaDynamics/ABMFrameworksComparison defines it. Its world is closed. */
final class WolfSheepModel implements Model {
  static final int SHEEP_GAIN = 5;
  static final int WOLF_GAIN = 13;

  record Sheep(double energy) {}

  record Wolf(double energy) {}

  @Override
  public void define(Blueprint model) {
    int regrowth = model.integer("regrowth", 10, "Steps until grass is back");
    double lambing = model.number("sheep-breed", 0.4, "Chance of a lamb");
    double whelping = model.number("wolf-breed", 0.2, "Chance of a cub");
    Species<Sheep> sheep =
        model.species("sheep", Sheep.class, o -> new Sheep(o.dice().below(2 * SHEEP_GAIN)));
    Species<Wolf> wolves =
        model.species("wolf", Wolf.class, o -> new Wolf(o.dice().below(2 * WOLF_GAIN)));
    // The steps until it is grown.
    Layer<IntCell> grass =
        model.integerLayer(
            "grass", 1, c -> c.dice().chance(0.5) ? 0 : 1 + c.dice().below(regrowth));

    model
        .turns("graze")
        .within(1)
        .each(
            sheep,
            me -> {
              Actor<IntCell> cell = step(me, grass);
              double energy = me.state().energy - 1;
              if (cell.state().value() == 0) {
                cell.become(new IntCell(regrowth + 1));
                energy += SHEEP_GAIN;
              }
              if (energy < 0) {
                me.die();
              } else if (me.dice().chance(lambing)) {
                energy /= 2;
                me.spawn(sheep, new Sheep(energy));
              }
              me.become(new Sheep(energy));
            });
    model
        .turns("hunt")
        .within(1)
        .each(
            wolves,
            me -> {
              Group<Actor<Sheep>> flock = step(me, grass).here(sheep);
              double energy = me.state().energy - 1;
              if (!flock.isEmpty()) {
                flock.any().orElseThrow().die();
                energy += WOLF_GAIN;
              }
              if (energy < 0) {
                me.die();
              } else if (me.dice().chance(whelping)) {
                energy /= 2;
                me.spawn(wolves, new Wolf(energy));
              }
              me.become(new Wolf(energy));
            });
    model
        .stage("grow")
        .each(grass, cell -> cell.become(new IntCell(Math.max(0, cell.state().value() - 1))));
  }

  private static Actor<IntCell> step(Actor<?> me, Layer<IntCell> grass) {
    Actor<IntCell> next = me.cell(grass).square(grass, 1).any().orElseThrow();
    me.moveTo(next);
    return next;
  }
}
