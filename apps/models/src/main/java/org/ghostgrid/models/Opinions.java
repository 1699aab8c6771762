package org.ghostgrid.models;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Turns;

/** The bounded confidence model of Deffuant and others (2000). */
public final class Opinions implements Model {
  /** One with an opinion from 0 to 1. */
  public record Person(double opinion) {}

  @Override
  public String description() {
    return "People who meet at random, and come closer if their opinions are close already";
  }

  @Override
  public void define(Blueprint model) {
    double confidence = model.number("confidence", 0.2, "Two who differ by this do not listen");
    double rate = model.number("rate", 0.5, "The part of the way that each goes to the other");
    model.require(rate >= 0 && rate <= 1, "rate must be from 0 to 1");
    var all = model.species("person", Person.class, at -> new Person(at.dice().uniform()));
    Turns talk = model.turns("meet");
    talk.each(all, me -> me.anyOther(all).ifPresent(other -> meet(me, other, confidence, rate)));
    model.observe("mean", model.mean(all.shade("opinion", Person::opinion, 0, 1), Person::opinion));
    model.values(all, Person::opinion).histogram("opinion", 0, 1, 50);
  }

  private static void meet(Actor<Person> me, Actor<Person> other, double confidence, double rate) {
    double gap = other.state().opinion - me.state().opinion;
    if (Math.abs(gap) < confidence) {
      me.become(new Person(me.state().opinion + rate * gap));
      other.become(new Person(other.state().opinion - rate * gap));
    }
  }
}
