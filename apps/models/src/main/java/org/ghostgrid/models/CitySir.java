package org.ghostgrid.models;

import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;

/**
 * An epidemic that follows the SIR equations in each city, and travels along roads between them.
 */
public final class CitySir implements Model {
  /** The susceptible, infected and removed people of a city, or of a party that leaves one. */
  public record People(double s, double i, double r) {
    People plus(double times, People more) {
      return new People(s + times * more.s, i + times * more.i, r + times * more.r);
    }
  }

  private static final People NOBODY = new People(0, 0, 0);

  private record Disease(double infection, double recovery) {
    People change(People now) {
      double all = now.s + now.i + now.r;
      double infected = all > 0 ? infection * now.s * now.i / all : 0;
      return new People(-infected, infected - recovery * now.i, recovery * now.i);
    }

    /** One step of the classic Runge-Kutta method. */
    People after(double dt, People now) {
      People k1 = change(now);
      People k2 = change(now.plus(dt / 2, k1));
      People k3 = change(now.plus(dt / 2, k2));
      People k4 = change(now.plus(dt, k3));
      return now.plus(dt / 6, k1.plus(2, k2).plus(2, k3).plus(1, k4));
    }
  }

  @Override
  public String description() {
    return "An SIR epidemic in cities, with travel along links to the nearest others";
  }

  @Override
  public void define(Blueprint model) {
    double people = model.number("people", 40_000, "Susceptible people in each city at the start");
    int outbreaks = model.integer("outbreaks", 10, "Cities that also start with one infected");
    double degree = model.number("links", 12, "Mean number of nearest cities that each links to");
    double travel = model.number("travel", 0.12, "Part of a city's people who leave in a step");
    double dt = model.number("dt", 0.1, "Time that passes in a step");
    Disease disease =
        new Disease(
            model.number("beta", 0.5, "Rate of infection"),
            model.number("alpha", 0.2, "Rate of recovery"));
    model.require(people >= 0, "people must not be negative");
    model.require(outbreaks >= 0, "outbreaks must not be negative");
    model.require(degree >= 0 && degree <= 500, "links must be from 0 to 500");
    model.require(travel >= 0 && travel <= 1, "travel must be from 0 to 1");
    model.require(dt > 0, "dt must be above 0");

    Species<People> cities =
        model.species(
            "city", People.class, city -> new People(people, city.isOneOf(outbreaks) ? 1 : 0, 0));
    cities.shade("part infected", city -> city.i / (city.s + city.i + city.r), 0, 0.25);
    Network<People, People> roads =
        model
            .network("roads", cities, cities)
            .wire(city -> city.linkToNearest(poisson(city.dice(), degree), 1));

    Stage journey = model.stage("travel");
    Walk<People, People> waysOut = journey.outgoing(roads);
    Request<People, People, People> arrive =
        journey
            .request(cities, cities, People.class)
            .handle((me, party) -> me.become(me.state().plus(1, party)));
    journey.each(
        cities,
        me -> {
          List<Link<People>> ways = me.links(waysOut);
          if (!ways.isEmpty()) {
            People party = NOBODY.plus(travel / ways.size(), me.state());
            ways.forEach(way -> me.ask(arrive, way, party));
            me.become(me.state().plus(-ways.size(), party));
          }
        });
    model.stage("infect").each(cities, me -> me.become(disease.after(dt, me.state())));

    model.observe("susceptible", model.sum(cities, People::s));
    model.observe("infected", model.sum(cities, People::i));
    model.observe("removed", model.sum(cities, People::r));
  }

  /** The number of uniform draws that can be multiplied before the product falls below e^-mean. */
  private static int poisson(Dice dice, double mean) {
    double floor = StrictMath.exp(-mean);
    int count = 0;
    for (double product = dice.uniform(); product > floor; product *= dice.uniform()) {
      count++;
    }
    return count;
  }
}
