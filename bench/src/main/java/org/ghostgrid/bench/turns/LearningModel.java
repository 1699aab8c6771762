package org.ghostgrid.bench.turns;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Doubles;
import org.ghostgrid.model.Length;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;

/** Agents that keep the worth of 100 choices, and in turn try one and learn from it. */
final class LearningModel implements Model {
  static final int CHOICES = 100;

  record Learner(@Length(CHOICES) Doubles worth) {}

  @Override
  public void define(Blueprint model) {
    Species<Learner> all =
        model.species("learner", Learner.class, o -> new Learner(Doubles.filled(CHOICES, 0)));
    model
        .turns("learn")
        .each(
            all,
            me -> {
              int choice = me.dice().below(CHOICES);
              Doubles worth = me.state().worth;
              me.become(
                  new Learner(worth.with(choice, (worth.get(choice) + me.dice().uniform()) / 2)));
            });
  }
}
