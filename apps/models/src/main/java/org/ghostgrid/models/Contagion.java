package org.ghostgrid.models;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Species;

/** SIR in continuous time, on a random graph. */
public final class Contagion implements Model {
  /** Where a person stands with the disease. */
  public enum Health {
    SUSCEPTIBLE,
    INFECTED,
    RECOVERED
  }

  /** A person, and when its health changes next. A seed has a turn at time 0, to infect others. */
  public record Person(Health health, double next) {}

  @Override
  public String description() {
    return "An epidemic in continuous time, along the links of a random graph";
  }

  @Override
  public void define(Blueprint model) {
    double infection = model.number("infection", 0.5, "The rate of infection along each link");
    double recovery = model.number("recovery", 1, "The rate of recovery");
    int seeds = model.integer("seeds", 10, "People who are infected at first");
    Person seed = new Person(Health.INFECTED, 0);
    Person well = new Person(Health.SUSCEPTIBLE, Double.POSITIVE_INFINITY);
    Species<Person> all =
        model.species("person", Person.class, o -> o.isOneOf(seeds) ? seed : well);
    Network<Person, Person> contacts =
        model.undirectedNetwork("contacts", all).random(model.number("degree", 6, "Mean links"));
    model
        .turns("spread")
        .at(all, Person::next)
        .each(
            all,
            me -> {
              double now = me.state().next;
              if (me.state().health == Health.INFECTED && now > 0) {
                me.become(new Person(Health.RECOVERED, Double.POSITIVE_INFINITY));
                return;
              }
              me.become(new Person(Health.INFECTED, now + me.dice().exponential(recovery)));
              for (Actor<Person> other : me.links(contacts)) {
                double when = now + me.dice().exponential(infection);
                if (when < me.state().next
                    && other.state().health == Health.SUSCEPTIBLE
                    && when < other.state().next) {
                  other.become(new Person(Health.SUSCEPTIBLE, when));
                }
              }
            });
    model.observe("susceptible", model.sum(all, one -> one.health == Health.SUSCEPTIBLE ? 1 : 0));
    Measure infected = model.sum(all, one -> one.health == Health.INFECTED ? 1 : 0);
    model.observe("infected", infected);
    model.observe("recovered", model.sum(all, one -> one.health == Health.RECOVERED ? 1 : 0));
    model.stopWhen(census -> infected.in(census) == 0);
  }
}
