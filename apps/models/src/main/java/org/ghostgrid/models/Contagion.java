package org.ghostgrid.models;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Turns;

/** SIR in continuous time, on a random graph. */
public final class Contagion implements Model {
  /**
   * A person, and the time at which it will fall ill or recover. That is 0 until one is drawn, so
   * those who start infected have the first turns.
   */
  public record Person(boolean infected, boolean recovered, double next) {}

  @Override
  public String description() {
    return "An epidemic in continuous time, along the links of a random graph";
  }

  @Override
  public void define(Blueprint model) {
    double beta = model.number("infection", 0.5, "The rate of infection along each link");
    double gamma = model.number("recovery", 1, "The rate of recovery");
    int seeds = model.integer("seeds", 10, "People who are infected at first");
    var all = model.species("person", Person.class, at -> new Person(at.isOneOf(seeds), false, 0));
    var ties = model.undirectedNetwork("ties", all).random(model.number("degree", 6, "Mean links"));

    Turns spread = model.turns("spread").each(all, me -> me.become(change(me, ties, beta, gamma)));
    spread.at(all, one -> one.infected || one.next > 0 ? one.next : POSITIVE_INFINITY);

    Measure infected = model.sum(all, one -> one.infected ? 1 : 0);
    model.observe("susceptible", model.sum(all, one -> one.infected || one.recovered ? 0 : 1));
    model.observe("infected", infected);
    model.observe("recovered", model.sum(all, one -> one.recovered ? 1 : 0));
    model.stopWhen(census -> infected.in(census) == 0);
  }

  /** One who falls ill draws when it will recover, and when it will infect each of the others. */
  private Person change(Actor<Person> me, Network<Person, Person> ties, double beta, double gamma) {
    if (me.state().infected && me.state().next > 0) {
      return new Person(false, true, 0);
    }
    double end = me.state().next + me.dice().exponential(gamma);
    for (var other : me.links(ties).with(one -> !one.state().infected && !one.state().recovered)) {
      double when = me.state().next + me.dice().exponential(beta);
      if (when < end && (other.state().next == 0 || when < other.state().next)) {
        other.become(new Person(false, false, when));
      }
    }
    return new Person(true, false, end);
  }
}
