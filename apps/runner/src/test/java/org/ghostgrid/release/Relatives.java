package org.ghostgrid.release;

import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;

/** Two networks, each from a file of its own, whose vertices may have attributes. */
public final class Relatives implements Model {
  record Person(long hash, int age) {}

  @Override
  public void define(Blueprint model) {
    Species<Person> people = model.species("person", Person.class, me -> new Person(me.id(), -1));
    model.observe("person-hash", model.sum(people, one -> Fold.term(one.hash())));
    Stage stage = model.stage("visit");
    Walk<Person, Person> kin = stage.outgoing(model.network("kin", people, people));
    Walk<Person, Person> debts = stage.incoming(model.network("debts", people, people));
    stage.each(
        people,
        me -> {
          List<Link<Person>> family = me.links(kin);
          List<Link<Person>> debtors = me.links(debts);
          long hash =
              Fold.links(Fold.links(me.state().hash(), family, Person::hash), debtors, Person::age);
          // Neighbours are equal by id, whichever walk they came from.
          long both = debtors.stream().filter(family::contains).count();
          me.become(new Person(Fold.of(hash, both), me.state().age()));
        });
  }
}
