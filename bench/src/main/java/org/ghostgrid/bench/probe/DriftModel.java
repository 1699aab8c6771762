package org.ghostgrid.bench.probe;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;

/** Agents that move and change, and see nobody. */
final class DriftModel implements Model {
  record Drifter(int age) {}

  @Override
  public void define(Blueprint model) {

    Species<Drifter> walkers = model.species("walker", Drifter.class, origin -> new Drifter(0));
    model
        .stage("walk")
        .each(
            walkers,
            me -> {
              me.moveBy(me.dice().uniform() - 0.5, me.dice().uniform() - 0.5);
              me.become(new Drifter(me.state().age + 1));
            });
    model.observe("age", model.sum(walkers, Drifter::age));
  }
}
