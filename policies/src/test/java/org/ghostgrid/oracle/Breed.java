package org.ghostgrid.oracle;

import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Species;
import org.jspecify.annotations.Nullable;

/**
 * A species, or a layer if it has a raster.
 *
 * @param index among the species, or among the layers
 * @param startingCells is told the size that {@link #onePerCell} is given
 */
record Breed<S extends Record>(
    int index,
    String name,
    Class<S> type,
    Function<Origin, S> initial,
    @Nullable Raster raster,
    DoubleConsumer startingCells)
    implements Layer<S> {
  static <S extends Record> Breed<S> of(Species<S> species) {
    return (Breed<S>) species;
  }

  boolean isLayer() {
    return raster != null;
  }

  Raster grid() {
    return Objects.requireNonNull(raster);
  }

  /** A scenario's populations say themselves how they are placed. */
  @Override
  public Species<S> onePerCell(double cellSize) {
    startingCells.accept(cellSize);
    return this;
  }

  @Override
  public double cellWidth() {
    return grid().cellWidth();
  }

  @Override
  public double cellHeight() {
    return grid().cellHeight();
  }

  @Override
  public Species<S> colour(int rgb) {
    return this;
  }

  @Override
  public Species<S> colour(int rgb, String label, Predicate<S> when) {
    return this;
  }

  @Override
  public Species<S> shade(String label, ToDoubleFunction<S> value, double pale, double full) {
    return this;
  }

  @Override
  public Species<S> heading(ToDoubleFunction<S> dx, ToDoubleFunction<S> dy) {
    return this;
  }
}
