package org.ghostgrid.models;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.jspecify.annotations.Nullable;

/** Wolves hunt sheep, and sheep graze. Eating is a request, so nothing is eaten twice. */
public final class PreyPredator implements Model {
  /** A wolf or a sheep, with the way it roams when it sees no food. */
  public record Animal(double energy, int age, double heading) {}

  /** A tuft, which is edible when its countdown is 0. */
  public record Grass(int countdown) {}

  /** An attempt to eat the nearest food in reach (choice 0), or the next nearest (1), and so on. */
  private record Bite(int choice) {}

  private record Meal() {}

  /** A species of animal, and its parameters. */
  private record Kind(
      Species<Animal> species, double vision, double speed, double gain, double breeding) {
    static Kind of(
        Blueprint model, String name, double vision, double speed, double gain, double breeding) {
      double meal =
          model.number(name + "-gain", gain, "Energy that a " + name + " gets from a meal");
      Kind kind =
          new Kind(
              model.species(
                  name,
                  Animal.class,
                  origin ->
                      new Animal(
                          2 * meal * (1 - origin.dice().uniform()), 0, origin.dice().angle())),
              model.number(name + "-vision", vision, "How far a " + name + " sees"),
              model.number(name + "-speed", speed, "How far a " + name + " goes in a step"),
              meal,
              model.number(
                  name + "-breeding", breeding, "Chance that a " + name + " breeds in a step"));
      model.require(
          kind.vision >= 0 && kind.speed >= 0,
          name + "-vision and " + name + "-speed must not be negative");
      model.require(meal > 0, name + "-gain must be positive");
      model.require(
          kind.breeding >= 0 && kind.breeding <= 1, name + "-breeding must be from 0 to 1");
      return kind;
    }

    /** Ages, tires and maybe breeds. Returns whether the animal lives on. */
    boolean survives(Agent<Animal> me) {
      double energy = me.state().energy - 1;
      if (energy <= 0) {
        me.die();
        return false;
      }
      if (me.dice().chance(breeding)) {
        energy /= 2;
        me.spawn(
            species,
            new Animal(energy, 0, me.dice().angle()),
            me.dice().uniform() - 0.5,
            me.dice().uniform() - 0.5);
      }
      me.become(new Animal(energy, me.state().age + 1, me.state().heading));
      return true;
    }

    void eat(Agent<Animal> me) {
      me.become(new Animal(me.state().energy + gain, me.state().age, me.state().heading));
    }

    void seek(Agent<Animal> me, Optional<? extends Neighbour<?>> food) {
      food.ifPresentOrElse(
          other -> Moves.towards(me, other, speed),
          () -> Moves.along(me, me.state().heading, speed));
    }
  }

  /** The food within an animal's reach, and the request to eat it. */
  private record Menu<F extends Record>(
      Sight<F> reach, Predicate<F> edible, Request<Animal, F, Bite> request) {
    Menu<F> retrying() {
      request.onRefusal((me, refused) -> bite(me, refused.choice + 1));
      return this;
    }

    void bite(Agent<Animal> me, int choice) {
      List<Neighbour<F>> food = me.near(reach).byDistance();
      food.removeIf(other -> !edible.test(other.state()));
      if (choice < food.size()) {
        me.ask(request, food.get(choice), new Bite(choice));
      }
    }
  }

  @Override
  public String description() {
    return "Wolves, sheep and grass, whose numbers oscillate";
  }

  @Override
  public void define(Blueprint model) {
    Kind wolf = Kind.of(model, "wolf", 6, 1.1, 20, 0.06);
    Kind sheep = Kind.of(model, "sheep", 2, 1, 5, 0.06);
    double reach = model.number("reach", 1, "How near food must be to be eaten");
    int regrowth = model.integer("regrowth", 8, "Steps until eaten grass is edible again");
    model.require(regrowth >= 1, "regrowth must be at least 1");
    Species<Grass> grass =
        model.species(
            "grass",
            Grass.class,
            origin -> new Grass(origin.dice().chance(0.5) ? 0 : origin.dice().below(regrowth)));
    wolf.species.colour(0xd55e00);
    sheep.species.colour(0x0072b2);
    grass.colour(0x9ccf8f).shade("countdown", Grass::countdown, regrowth, 0);

    Stage live = model.stage("live");
    Tally eaten = model.tally();
    Tally meals = model.tally();
    hunt(live, wolf, sheep, reach, eaten, meals);
    graze(live, sheep, wolf, grass, reach, regrowth);
    live.each(
        grass,
        me -> {
          if (me.state().countdown > 0) {
            me.become(new Grass(me.state().countdown - 1));
          }
        });

    model.observe("sheep-eaten", eaten);
    model.observe("wolf-meals", meals);
    model.observe("edible-grass", model.sum(grass, tuft -> tuft.countdown == 0 ? 1 : 0));
    model.observe("wolf-age", model.mean(wolf.species, Animal::age));
    model.observe("sheep-age", model.mean(sheep.species, Animal::age));
  }

  private static void hunt(
      Stage live, Kind wolf, Kind sheep, double reach, Tally eaten, Tally meals) {
    Request<Animal, Animal, Bite> kill =
        live.request(wolf.species, sheep.species, Bite.class)
            .judge(
                Meal.class,
                (prey, bite) -> {
                  prey.die();
                  prey.add(eaten, 1);
                  return Optional.of(new Meal());
                },
                (hunter, meal) -> {
                  wolf.eat(hunter);
                  hunter.add(meals, 1);
                });
    Menu<Animal> menu =
        new Menu<>(live.sight(sheep.species, reach).by(wolf.species), prey -> true, kill)
            .retrying();
    Sight<Animal> prey = live.sight(sheep.species, wolf.vision).by(wolf.species);
    live.each(
        wolf.species,
        me -> {
          if (wolf.survives(me)) {
            menu.bite(me, 0);
            wolf.seek(me, me.near(prey).nearest());
          }
        });
  }

  private static void graze(
      Stage live, Kind sheep, Kind wolf, Species<Grass> grass, double reach, int regrowth) {
    Request<Animal, Grass, Bite> crop =
        live.request(sheep.species, grass, Bite.class)
            .judge(
                Meal.class,
                (tuft, bite) -> {
                  if (tuft.state().countdown > 0) {
                    return Optional.empty();
                  }
                  tuft.become(new Grass(regrowth));
                  return Optional.of(new Meal());
                },
                (grazer, meal) -> sheep.eat(grazer));
    Menu<Grass> menu =
        new Menu<>(live.sight(grass, reach).by(sheep.species), tuft -> tuft.countdown == 0, crop)
            .retrying();
    Sight<Animal> danger = live.sight(wolf.species, sheep.vision).by(sheep.species);
    Sight<Grass> pasture = live.sight(grass, sheep.vision).by(sheep.species);
    live.each(
        sheep.species,
        me -> {
          if (sheep.survives(me)) {
            Optional<Neighbour<Animal>> threat = me.near(danger).nearest();
            if (threat.isPresent()) {
              Moves.awayFrom(me, threat.get(), sheep.speed);
            } else {
              menu.bite(me, 0);
              sheep.seek(me, nearestEdible(me.near(pasture)));
            }
          }
        });
  }

  private static Optional<Neighbour<Grass>> nearestEdible(Neighbours<Grass> tufts) {
    @Nullable Neighbour<Grass> best = null;
    for (Neighbour<Grass> tuft : tufts) {
      if (tuft.state().countdown == 0
          && (best == null || tuft.distanceSquared() < best.distanceSquared())) {
        best = tuft;
      }
    }
    return Optional.ofNullable(best);
  }
}
