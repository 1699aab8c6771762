package org.ghostgrid.core.plan;

import java.util.function.Function;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Species;

/** A declared species: agents, or the tiles of a layer. */
public sealed class SpeciesPlan<S extends Record> implements Species<S> permits LayerPlan {
  private final String name;
  private final RecordCodec codec;
  private final Function<Origin, S> initial;
  private int index;

  SpeciesPlan(String name, RecordCodec codec, Function<Origin, S> initial) {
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

  /** Of what the store holds: an agent's state, or a whole tile. */
  public final RecordCodec codec() {
    return codec;
  }

  public final Function<Origin, S> initial() {
    return initial;
  }

  /** How far along an axis a part of it may be from the position that the store has for it. */
  public double extent() {
    return 0;
  }
}
