package org.ghostgrid.core.plan;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.Species;
import org.jspecify.annotations.Nullable;

/** A declared species: agents, or the tiles of a layer. */
public sealed class SpeciesPlan<S extends Record> implements Species<S> permits LayerPlan {
  private final Declarations model;
  private final String name;
  private final RecordCodec codec;
  private final Function<Founder, S> initial;
  private int index;
  private @Nullable CellGrid startingCells;
  private Appearance appearance = Appearance.PLAIN;

  SpeciesPlan(Declarations model, String name, RecordCodec codec, Function<Founder, S> initial) {
    this.model = model;
    this.name = name;
    this.codec = codec;
    this.initial = initial;
  }

  /** The declaration behind a handle that the model passes back. */
  public static <S extends Record> SpeciesPlan<S> of(Species<S> species) {
    return (SpeciesPlan<S>) species;
  }

  /** Its place in {@link Plan#stored}, where layers come after all species. */
  public final int index() {
    return index;
  }

  final void number(int place) {
    index = place;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String toString() {
    return name;
  }

  /** Of what the store holds: an agent's state, or a whole tile. */
  public final RecordCodec codec() {
    return codec;
  }

  /** The record that the model sees: an agent's state, or one cell's. */
  public Class<? extends Record> stateType() {
    return codec.type();
  }

  public final Function<Founder, S> initial() {
    return initial;
  }

  @Override
  public final Species<S> onePerCell(double cellSize) {
    StagePlan.agents(this, "be placed");
    startingCells = model.grid("the species " + name, cellSize);
    return this;
  }

  /** The grid, if its populations start one to a cell. */
  public final @Nullable CellGrid startingCells() {
    return startingCells;
  }

  public final Appearance appearance() {
    return appearance;
  }

  @Override
  public final Species<S> colour(int rgb) {
    appearance = appearance.with(rgb);
    return this;
  }

  @Override
  @SuppressWarnings("unchecked") // It is only ever given this species' states.
  public final Species<S> colour(int rgb, String label, Predicate<S> when) {
    appearance =
        appearance.with(
            new Appearance.Case(rgb, Objects.requireNonNull(label), (Predicate<Record>) when));
    return this;
  }

  @Override
  public final Species<S> shade(String label, ToDoubleFunction<S> value, double pale, double full) {
    appearance =
        appearance.with(
            new Appearance.Shade(
                Objects.requireNonNull(label), Interaction.erase(value), pale, full));
    return this;
  }

  @Override
  public final Species<S> heading(ToDoubleFunction<S> dx, ToDoubleFunction<S> dy) {
    appearance =
        appearance.with(new Appearance.Heading(Interaction.erase(dx), Interaction.erase(dy)));
    return this;
  }

  /** One of its agents or cells, for a modeller to read. */
  public final String describe(long id, double x, double y, double z, Record state) {
    return "%s %s at (%s, %s%s): %s"
        .formatted(name, id, x, y, model.world().depth() > 0 ? ", " + z : "", state);
  }

  /** How far along an axis a part of it may be from the position that the store has for it. */
  public double extent() {
    return 0;
  }
}
