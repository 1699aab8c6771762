package org.ghostgrid.models;

import java.util.Optional;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Routes;
import org.ghostgrid.model.Routes.Trip;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Values;

/** People walk from home to work and back by the shortest way, and slow down in a crowd. */
public final class Commuters implements Model {
  /**
   * A person, on the way or waiting to set out.
   *
   * @param back the junction to return to
   * @param speed in its last step
   */
  public record Person(Trip trip, int back, int stepsToWait, double speed) {}

  /** A building, and the junction at its door. */
  public record Building(int door) {}

  private record Application() {}

  @Override
  public String description() {
    return "People who walk between buildings by the shortest way, and slow down in a crowd";
  }

  @Override
  public void define(Blueprint model) {
    Routes streets = model.routes("streets");
    double speed = model.number("speed", 1.4, "How far one who is alone walks in a step");
    double room = model.number("room", 3, "Others who walk within this distance are in the way");
    double crowd = model.number("crowd", 6, "So many of them halve the speed");
    int stay = model.integer("stay", 600, "The most steps that one stays in a building");
    model.require(speed >= 0 && crowd > 0 && stay >= 1, "speed, crowd and stay must be above 0");

    Species<Person> people =
        model.species(
            "person",
            Person.class,
            at -> {
              int home = streets.nearest(at.x(), at.y());
              return new Person(new Trip(home, home), home, at.dice().below(stay), 0);
            });
    people
        .colour(0xb0b7c0, "indoors", one -> one.speed == 0)
        .colour(0xd55e00, "at half speed or less", one -> one.speed <= speed / 2)
        .colour(0x0072b2, "walking", one -> true);
    findWork(model, people, streets);

    Stage walk = model.stage("walk");
    Sight<Person> around = walk.sight(people, room);
    Tally arrivals = model.tally();
    walk.each(
        people,
        me -> {
          Person was = me.state();
          if (was.stepsToWait > 0 || was.trip.isOver()) {
            me.become(new Person(was.trip, was.back, Math.max(0, was.stepsToWait - 1), 0));
            return;
          }
          double pace = speed / (1 + walkers(me.near(around)) / crowd);
          Trip rest = streets.travel(me, was.trip, pace);
          if (rest.isOver()) {
            me.add(arrivals, 1);
            me.become(
                new Person(new Trip(rest.to(), was.back), rest.to(), me.dice().below(stay), 0));
          } else {
            me.become(new Person(rest, was.back, 0, pace));
          }
        });

    Values paces = model.values(people, one -> one.speed > 0 ? one.speed : Double.NaN);
    model.observe("walking", paces.count());
    model.observe("median-speed", paces.quantile(0.5));
    model.observe("arrivals", arrivals);
  }

  /** Each takes a random building, if there is a way to it. */
  private static void findWork(Blueprint model, Species<Person> people, Routes streets) {
    Species<Building> buildings =
        model.species(
            "building", Building.class, at -> new Building(streets.nearest(at.x(), at.y())));
    buildings.colour(0x4d4a45);

    Stage hire = model.setup("hire");
    Pool<Building> any = hire.pool(buildings, building -> true);
    Request<Person, Building, Application> apply =
        hire.request(people, buildings, Application.class);
    apply.judge(
        Building.class,
        (building, application) -> Optional.of(building.state()),
        (me, work) -> {
          Person was = me.state();
          if (Double.isFinite(streets.distance(was.back, work.door))) {
            me.become(new Person(new Trip(was.back, work.door), was.back, was.stepsToWait, 0));
          }
        });
    hire.each(people, me -> me.askAny(apply, any, new Application()));
  }

  private static int walkers(Neighbours<Person> near) {
    int count = 0;
    for (Neighbour<Person> other : near) {
      count += other.state().speed > 0 ? 1 : 0;
    }
    return count;
  }
}
