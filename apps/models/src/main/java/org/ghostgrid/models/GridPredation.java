package org.ghostgrid.models;

import java.util.Optional;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Turns;

/** The PPHPC model of Fachada and others (2015): sheep, wolves and grass on unit cells. */
public final class GridPredation implements Model {
  /** A sheep or a wolf. No wolf eats a sheep in the step of its birth. */
  public record Animal(int energy, boolean newborn) {}

  /** A species of animal, and its parameters. */
  private record Kind(Species<Animal> all, int gain, double breeding, int threshold) {
    static Kind of(Blueprint model, String name, int usualGain, double usualBreeding) {
      int gain = model.integer(name + "-gain", usualGain, "Energy that it gets from a meal");
      model.require(gain >= 1 && gain <= 1_000_000, name + "-gain must be from 1 to a million");
      return new Kind(
          model.species(name, Animal.class, at -> new Animal(1 + at.dice().below(2 * gain), false)),
          gain,
          model.number(name + "-breeding", usualBreeding, "Chance that it breeds in a step"),
          model.integer(name + "-threshold", 2, "It breeds only with more energy than this"));
    }

    void live(Actor<Animal> me, boolean ate) {
      int energy = me.state().energy + (ate ? gain : 0);
      if (energy > threshold && me.dice().chance(breeding)) {
        me.spawn(all, new Animal(energy / 2, true));
        energy -= energy / 2;
      }
      me.become(new Animal(energy, false));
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
    int delay = model.integer("regrowth", 10, "Steps until eaten grass is edible again");
    model.require(delay >= 1, "regrowth must be at least 1");
    Layer<IntCell> grass =
        model.integerLayer("grass", 1, c -> c.dice().chance(0.5) ? 0 : 1 + c.dice().below(delay));
    grass.colour(0xa5d49a).shade("countdown", IntCell::value, delay, 0);

    Stage move = model.stage("move");
    move.each(sheep.all.colour(0x0072b2), me -> walk(me, grass));
    move.each(wolf.all.colour(0xd55e00), me -> walk(me, grass));
    move.each(grass, cell -> cell.become(new IntCell(Math.max(0, cell.state().value() - 1))));

    Turns act = model.turns("act").within(1);
    act.each(sheep.all, me -> sheep.live(me, graze(me.cell(grass), delay)));
    act.each(wolf.all, me -> wolf.live(me, hunt(me.here(sheep.all))));

    model.observe("grass", model.sum(grass, cell -> cell.value() == 0 ? 1 : 0));
    model.observe("sheep-energy", model.mean(sheep.all, Animal::energy));
    model.observe("wolf-energy", model.mean(wolf.all, Animal::energy));
    model.observe("countdown", model.mean(grass, IntCell::value));
  }

  private static void walk(Agent<Animal> me, Layer<IntCell> cells) {
    // From -2 to 2, the ways are down, left, nowhere, right and up.
    int way = me.dice().below(5) - 2;
    me.moveBy(way % 2 * cells.cellWidth(), way % 2 == 0 ? way / 2.0 * cells.cellHeight() : 0);
    me.become(new Animal(me.state().energy - 1, false));
    if (me.state().energy < 1) {
      me.die();
    }
  }

  private static boolean graze(Actor<IntCell> cell, int delay) {
    boolean isEdible = cell.state().value() == 0;
    cell.become(isEdible ? new IntCell(delay) : cell.state());
    return isEdible;
  }

  private static boolean hunt(Group<Actor<Animal>> flock) {
    Optional<Actor<Animal>> prey = flock.with(one -> !one.state().newborn).any();
    prey.ifPresent(Actor::die);
    return prey.isPresent();
  }
}
