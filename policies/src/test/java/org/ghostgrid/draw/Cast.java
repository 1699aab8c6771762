package org.ghostgrid.draw;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Species;

/** A species of a drawn model. */
record Cast<S extends Record>(Species<S> species, Shape<S> shape, Measure weight) {
  static <S extends Record> Cast<S> declare(Blueprint model, String name, Shape<S> shape) {
    Species<S> species = model.species(name, shape.type(), origin -> shape.make(hashOf(origin)));
    Measure weight = model.sum(species, state -> Shape.amount(shape.hash(state)));
    model.observe(name + "-weight", weight);
    model.observe(name + "-mean", model.mean(species, state -> shape.hash(state) % 1000 / 7.0));
    return new Cast<>(species, shape, weight);
  }

  /** Draws once from the agent's dice. */
  static long hashOf(Origin origin) {
    return Shape.fold(
        origin.id(), bits(origin.x()), bits(origin.y()), bits(origin.dice().uniform()));
  }

  static long bits(double value) {
    return Double.doubleToLongBits(value);
  }
}
