package org.ghostgrid.draw;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Species;

/** A species or a layer of a drawn model. */
record Cast<S extends Record>(Species<S> species, Shape<S> shape, Measure weight) {
  static <S extends Record> Cast<S> declare(Blueprint model, String name, Shape<S> shape) {
    return observed(
        model,
        model.species(
            name,
            shape.type(),
            origin ->
                shape.make(
                    Shape.fold(
                        hashOf(origin), origin.rank(), origin.count(), origin.shuffledRank()))),
        shape);
  }

  static Cast<IntCell> integerLayer(Blueprint model, String name, double cellSize) {
    return observed(
        model,
        model.integerLayer(name, cellSize, origin -> Shape.WHOLE.make(hashOf(origin)).value()),
        Shape.WHOLE);
  }

  static Cast<RealCell> realLayer(Blueprint model, String name, double cellSize) {
    return observed(
        model,
        model.realLayer(name, cellSize, origin -> Shape.REAL.make(hashOf(origin)).value()),
        Shape.REAL);
  }

  static <S extends Record> Cast<IntCell> countLayer(
      Blueprint model, double cellSize, Cast<S> counted) {
    return observed(
        model,
        model.countLayer(
            "counts",
            cellSize,
            counted.species(),
            state -> (int) (counted.shape().hash(state) % 5)),
        Shape.WHOLE);
  }

  private static <S extends Record> Cast<S> observed(
      Blueprint model, Species<S> species, Shape<S> shape) {
    Measure weight = model.sum(species, state -> Shape.amount(shape.hash(state)));
    model.observe(species.name() + "-weight", weight);
    model.observe(
        species.name() + "-mean", model.mean(species, state -> shape.hash(state) % 1000 / 7.0));
    return new Cast<>(species, shape, weight);
  }

  boolean isLayer() {
    return shape == Shape.WHOLE || shape == Shape.REAL;
  }

  /** Draws once from the agent's dice. */
  static long hashOf(Origin origin) {
    return Shape.fold(
        origin.id(),
        bits(origin.x()),
        bits(origin.y()),
        bits(origin.z()),
        bits(origin.dice().uniform()));
  }

  static long bits(double value) {
    return Double.doubleToLongBits(value);
  }
}
