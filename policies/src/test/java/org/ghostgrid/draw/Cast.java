package org.ghostgrid.draw;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.World;

/**
 * A species or a layer of a drawn model.
 *
 * @param ids of some that it starts with
 */
record Cast<S extends Record>(Species<S> species, Shape<S> shape, Measure weight, List<Long> ids) {
  static <S extends Record> Cast<S> declare(
      Blueprint model, String name, Shape<S> shape, List<Long> ids) {
    return observed(
        model,
        model.species(
            name,
            shape.type(),
            origin ->
                shape.make(
                    Shape.fold(
                        hashOf(origin), origin.rank(), origin.count(), origin.shuffledRank()))),
        shape,
        ids);
  }

  static Cast<IntCell> integerLayer(Blueprint model, int number, double cellSize) {
    return layer(
        number,
        model,
        model.integerLayer(
            DrawnModel.layerName(number),
            cellSize,
            origin -> Shape.WHOLE.make(hashOf(origin)).value()),
        Shape.WHOLE);
  }

  static Cast<RealCell> realLayer(Blueprint model, int number, double cellSize) {
    return layer(
        number,
        model,
        model.realLayer(
            DrawnModel.layerName(number),
            cellSize,
            origin -> Shape.REAL.make(hashOf(origin)).value()),
        Shape.REAL);
  }

  static <S extends Record> Cast<S> recordLayer(
      Blueprint model, int number, double cellSize, Shape<S> shape) {
    return layer(
        number,
        model,
        model.layer(
            DrawnModel.layerName(number),
            cellSize,
            shape.type(),
            origin -> shape.make(hashOf(origin))),
        shape);
  }

  static <S extends Record> Cast<IntCell> countLayer(
      Blueprint model, int number, double cellSize, Cast<S> counted) {
    return layer(
        number,
        model,
        model.countLayer(
            "counts",
            cellSize,
            counted.species(),
            state -> (int) (counted.shape().hash(state) % 5)),
        Shape.WHOLE);
  }

  private static <S extends Record> Cast<S> layer(
      int number, Blueprint model, Layer<S> layer, Shape<S> shape) {
    World world = model.world();
    long cells =
        Math.round((world.x1() - world.x0()) / layer.cellWidth())
            * Math.round((world.y1() - world.y0()) / layer.cellHeight());
    return observed(
        model,
        layer,
        shape,
        LongStream.range(0, 100)
            .mapToObj(cell -> ~((long) number << 44 | cell * 7 % cells))
            .toList());
  }

  private static <S extends Record> Cast<S> observed(
      Blueprint model, Species<S> species, Shape<S> shape, List<Long> ids) {
    Measure weight = model.sum(species, state -> Shape.amount(shape.hash(state)));
    model.observe(species.name() + "-weight", weight);
    model.observe(
        species.name() + "-mean", model.mean(species, state -> shape.hash(state) % 1000 / 7.0));
    return new Cast<>(species, shape, weight, ids);
  }

  /** Passes on the id of one that it started with, dead or alive, if there was any. */
  void withAnyId(Dice dice, LongConsumer action) {
    if (!ids.isEmpty()) {
      action.accept(ids.get(dice.below(ids.size())));
    }
  }

  boolean isLayer() {
    return !ids.isEmpty() && ids.get(0) < 0;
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
