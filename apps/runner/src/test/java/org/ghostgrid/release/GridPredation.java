package org.ghostgrid.release;

import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.World;

/**
 * The PPHPC model of Fachada and others (2015): sheep, wolves and grass on unit cells.
 *
 * <p>Its animals act one at a time, in a random order. Here each draws its place in that order as
 * it moves, and each sheep a lot as well. Within a cell, the k-th wolf in turn then takes the k-th
 * sheep by lot, so every animal can tell from its cellmates how the whole sequence would go.
 */
public final class GridPredation implements Model {
  /** A sheep or a wolf, with what it drew in this step. */
  public record Animal(int energy, int turn, int lot) {}

  private record Bite() {}

  /** A species of animal, and its parameters. */
  private record Kind(Species<Animal> species, int gain, double breeding, int threshold) {
    static Kind of(Blueprint model, String name, int usualGain, double usualBreeding) {
      int gain =
          model.integer(name + "-gain", usualGain, "Energy that a " + name + " gets from a meal");
      model.require(gain >= 1 && gain <= 1_000_000, name + "-gain must be from 1 to a million");
      return new Kind(
          model.species(
              name, Animal.class, origin -> new Animal(1 + origin.dice().below(2 * gain), 0, 0)),
          gain,
          model.number(
              name + "-breeding", usualBreeding, "Chance that a " + name + " breeds in a step"),
          model.integer(
              name + "-threshold", 2, "A " + name + " breeds only with more energy than this"));
    }

    /** Takes its turn, with or without a meal. */
    void act(Agent<Animal> me, boolean eats) {
      int energy = me.state().energy + (eats ? gain : 0);
      if (energy > threshold && me.dice().chance(breeding)) {
        me.spawn(species, new Animal(energy / 2, 0, 0));
        energy -= energy / 2;
      }
      if (energy != me.state().energy) {
        me.become(new Animal(energy, me.state().turn, me.state().lot));
      }
    }
  }

  @Override
  public String description() {
    return "PPHPC, a predator-prey model on a grid that was made for checking parallel simulators";
  }

  @Override
  public void define(Blueprint model) {
    Kind sheep = Kind.of(model, "sheep", 4, 0.04);
    Kind wolf = Kind.of(model, "wolf", 20, 0.05);
    int regrowth = model.integer("regrowth", 10, "Steps until eaten grass is edible again");
    model.require(regrowth >= 1, "regrowth must be at least 1");
    Layer<IntCell> grass =
        model.integerLayer(
            "grass", 1, cell -> cell.dice().chance(0.5) ? 0 : 1 + cell.dice().below(regrowth));

    grass.colour(0xa5d49a).shade("countdown", IntCell::value, regrowth, 0);
    sheep.species.colour(0x0072b2);
    wolf.species.colour(0xd55e00);
    World world = model.world();
    model
        .stage("move")
        .each(sheep.species, me -> move(me, world, grass))
        .each(wolf.species, me -> move(me, world, grass))
        .each(grass, cell -> cell.become(new IntCell(Math.max(0, cell.state().value() - 1))));
    Stage act = model.stage("act");
    graze(act, sheep, wolf, grass, regrowth);
    hunt(act, wolf, sheep);

    model.observe("grass", model.sum(grass, cell -> cell.value() == 0 ? 1 : 0));
    model.observe("sheep-energy", model.mean(sheep.species, Animal::energy));
    model.observe("wolf-energy", model.mean(wolf.species, Animal::energy));
    model.observe("countdown", model.mean(grass, IntCell::value));
  }

  private static void move(Agent<Animal> me, World world, Layer<IntCell> cells) {
    if (me.state().energy <= 1) {
      me.die();
      return;
    }
    // Of the five ways, 0 and 1 are across, 2 is staying, and 3 and 4 are up and down.
    int way = me.dice().below(5);
    int across = way < 2 ? 2 * way - 1 : 0;
    int up = way > 2 ? 2 * way - 7 : 0;
    me.moveTo(
        centre(me.x(), world.x0(), cells.cellWidth(), across),
        centre(me.y(), world.y0(), cells.cellHeight(), up));
    me.become(
        new Animal(
            me.state().energy - 1,
            me.dice().below(Integer.MAX_VALUE),
            me.dice().below(Integer.MAX_VALUE)));
  }

  private static double centre(double at, double origin, double size, int cellsOn) {
    return origin + (Math.floor((at - origin) / size) + cellsOn + 0.5) * size;
  }

  private static void graze(Stage act, Kind sheep, Kind wolf, Layer<IntCell> grass, int regrowth) {
    Sight<Animal> flockmates = act.sameCell(sheep.species, 1).by(sheep.species);
    Sight<Animal> hunters = act.sameCell(wolf.species, 1).by(sheep.species);
    Sight<IntCell> underfoot = act.sight(grass, 0).by(sheep.species);
    Request<Animal, IntCell, Bite> crop =
        act.request(sheep.species, grass, Bite.class)
            .handle((cell, bite) -> cell.become(new IntCell(regrowth)));
    act.each(
        sheep.species,
        me -> {
          Neighbours<Animal> wolves = me.near(hunters);
          if (wolves.size() > 0
              && !getsItsTurn(me.state(), me.state(), me.near(flockmates), wolves)) {
            return;
          }
          Neighbours<IntCell> cell = me.near(underfoot);
          boolean eats =
              cell.size() > 0
                  && cell.get(0).state().value() == 0
                  && isFirst(me.state(), me.near(flockmates), wolves);
          if (eats) {
            me.ask(crop, cell.get(0), new Bite());
          }
          sheep.act(me, eats);
        });
  }

  /** Whether a sheep of the viewer's cell is still alive when its turn comes. */
  private static boolean getsItsTurn(
      Animal sheep, Animal viewer, Neighbours<Animal> others, Neighbours<Animal> wolves) {
    return wolves.size() == 0
        || earlierTurns(wolves, sheep)
            <= lowerLots(others, sheep) + (viewer.lot < sheep.lot ? 1 : 0);
  }

  private static boolean isFirst(Animal me, Neighbours<Animal> others, Neighbours<Animal> wolves) {
    for (Neighbour<Animal> other : others) {
      if (other.state().turn < me.turn && getsItsTurn(other.state(), me, others, wolves)) {
        return false;
      }
    }
    return true;
  }

  private static void hunt(Stage act, Kind wolf, Kind sheep) {
    Sight<Animal> prey = act.sameCell(sheep.species, 1).by(wolf.species);
    Sight<Animal> pack = act.sameCell(wolf.species, 1).by(wolf.species);
    Request<Animal, Animal, Bite> kill =
        act.request(wolf.species, sheep.species, Bite.class)
            .judge(
                Bite.class,
                (me, bite) -> {
                  me.die();
                  return Optional.of(bite);
                },
                (me, bite) -> wolf.act(me, true))
            .onRefusal((me, bite) -> wolf.act(me, false));
    act.each(
        wolf.species,
        me -> {
          Neighbours<Animal> flock = me.near(prey);
          int place = flock.size() == 0 ? 0 : earlierTurns(me.near(pack), me.state());
          for (Neighbour<Animal> one : flock) {
            if (lowerLots(flock, one.state()) == place) {
              me.ask(kill, one, new Bite());
              return;
            }
          }
          wolf.act(me, false);
        });
  }

  private static int earlierTurns(Neighbours<Animal> animals, Animal than) {
    int count = 0;
    for (Neighbour<Animal> animal : animals) {
      count += animal.state().turn < than.turn ? 1 : 0;
    }
    return count;
  }

  private static int lowerLots(Neighbours<Animal> flock, Animal than) {
    int count = 0;
    for (Neighbour<Animal> sheep : flock) {
      count += sheep.state().lot < than.lot ? 1 : 0;
    }
    return count;
  }
}
