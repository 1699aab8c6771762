package org.ghostgrid.bench.probe;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Doubles;
import org.ghostgrid.model.Length;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;

/** Agents that keep the worth of 100 choices, and in each step try one and learn from it. */
final class LearnModel implements Model {
  static final int CHOICES = 100;
  static final double RATE = 0.5;

  record Learner(@Length(CHOICES) Doubles worth) {}

  @Override
  public void define(Blueprint model) {
    Species<Learner> learners =
        model.species("learner", Learner.class, origin -> new Learner(Doubles.filled(CHOICES, 0)));
    Tally surprise = model.tally();
    model
        .stage("learn")
        .each(
            learners,
            me -> {
              int choice = me.dice().below(CHOICES);
              Doubles worth = me.state().worth();
              double error = me.dice().uniform() - worth.get(choice);
              me.become(new Learner(worth.with(choice, worth.get(choice) + RATE * error)));
              me.add(surprise, error);
            });
    model.observe("surprise", surprise);
  }
}
