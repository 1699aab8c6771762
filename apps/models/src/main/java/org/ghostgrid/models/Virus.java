package org.ghostgrid.models;

import java.util.function.BiConsumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Turns;

/** A virus in a population that walks at random, breeds and dies. */
public final class Virus implements Model {
  /** Where a person stands with the virus. */
  public enum Health {
    HEALTHY,
    SICK,
    IMMUNE
  }

  /** A person, with the steps left of sickness or immunity. */
  public record Person(Health health, int stepsLeft, int age) {}

  private record Infection() {}

  private record Course(int duration, double recovery, int immunity, int lifespan) {
    /** One step on. Returns whether the person lives. */
    boolean pass(Agent<Person> me) {
      Person person = me.state();
      // One that a file gave no steps is at the start of its sickness or immunity.
      int whole = person.health == Health.SICK ? duration : immunity;
      int left = person.stepsLeft > 0 || person.health == Health.HEALTHY ? person.stepsLeft : whole;
      boolean ends = person.health != Health.HEALTHY && left <= 1;
      if (person.age >= lifespan
          || (ends && person.health == Health.SICK && !me.dice().chance(recovery))) {
        me.die();
        return false;
      }
      if (!ends) {
        me.become(new Person(person.health, Math.max(0, left - 1), person.age + 1));
      } else if (person.health == Health.SICK) {
        me.become(new Person(Health.IMMUNE, immunity, person.age + 1));
      } else {
        me.become(new Person(Health.HEALTHY, 0, person.age + 1));
      }
      return true;
    }
  }

  /**
   * The two ways to order a step. Both end with what a person does, given whether it began sick.
   */
  private record Life(
      Species<Person> people,
      Course course,
      double infectiousness,
      BiConsumer<Agent<Person>, Boolean> goOn) {
    void atOnce(Stage live) {
      Sight<Person> cellmates = live.sameCell(people, 1);
      Request<Person, Person, Infection> infect =
          live.request(people, people, Infection.class)
              .handle((me, infection) -> sicken(me, course));
      live.each(
          people,
          me -> {
            boolean sick = me.state().health == Health.SICK;
            if (sick) {
              for (Neighbour<Person> other : me.near(cellmates)) {
                if (catches(other, me.dice())) {
                  me.ask(infect, other, new Infection());
                }
              }
            }
            goOn.accept(me, sick);
          });
    }

    void inTurn(Turns live) {
      live.each(
          people,
          me -> {
            boolean sick = me.state().health == Health.SICK;
            if (sick) {
              me.here(people)
                  .with(other -> catches(other, me.dice()))
                  .forEach(other -> sicken(other, course));
            }
            goOn.accept(me, sick);
          });
    }

    private boolean catches(Neighbour<Person> other, Dice dice) {
      return other.state().health == Health.HEALTHY && dice.chance(infectiousness);
    }
  }

  @Override
  public String description() {
    return "A virus that spreads within unit cells, with recovery, fading immunity and births";
  }

  @Override
  public void define(Blueprint model) {
    double infectiousness =
        model.number("infectiousness", 0.65, "Chance of infecting each healthy cellmate");
    Course course =
        new Course(
            model.integer("duration", 20, "Steps that the sickness lasts"),
            model.number("recovery", 0.75, "Chance of recovering at its end, rather than dying"),
            model.integer("immunity", 52, "Steps that immunity lasts"),
            model.integer("lifespan", 2600, "Steps that a person lives at most"));
    double births =
        model.number("births", 0.01, "Chance that a person who is not sick gives birth in a step");
    double capacity =
        model.number("capacity", 300, "Nobody is born while there are this many people");
    double initiallySick = model.number("initially-sick", 1 / 15.0, "Chance of starting sick");
    model.require(
        course.duration >= 1 && course.immunity >= 1 && course.lifespan >= 1,
        "duration, immunity and lifespan must be at least 1");

    Species<Person> people =
        model.species(
            "person",
            Person.class,
            origin -> {
              int age = origin.dice().below(course.lifespan);
              return origin.dice().chance(initiallySick)
                  ? new Person(Health.SICK, course.duration, age)
                  : new Person(Health.HEALTHY, 0, age);
            });
    people
        .colour(0xd55e00, "sick", person -> person.health == Health.SICK)
        .colour(0x0072b2, "immune", person -> person.health == Health.IMMUNE)
        .colour(0xb0b7c0, "healthy", person -> person.health == Health.HEALTHY);
    BiConsumer<Agent<Person>, Boolean> goOn =
        (me, sick) -> {
          if (course.pass(me)) {
            Moves.atRandom(me, 1);
            if (!sick && me.census().count(people) < capacity && me.dice().chance(births)) {
              me.spawn(people, new Person(Health.HEALTHY, 0, 0));
            }
          }
        };
    Life life = new Life(people, course, infectiousness, goOn);
    if (model.flag("in-turn", false, "Whether people act one at a time")) {
      life.inTurn(model.turns("live").within(1));
    } else {
      life.atOnce(model.stage("live"));
    }

    model.observe("sick", model.sum(people, person -> person.health == Health.SICK ? 1 : 0));
    model.observe("immune", model.sum(people, person -> person.health == Health.IMMUNE ? 1 : 0));
    model.observe("healthy", model.sum(people, person -> person.health == Health.HEALTHY ? 1 : 0));
  }

  private static void sicken(Agent<Person> me, Course course) {
    if (me.state().health == Health.HEALTHY) {
      me.become(new Person(Health.SICK, course.duration, me.state().age));
    }
  }
}
