package org.ghostgrid.core.plan;

import java.util.function.Function;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Species;

/**
 * A declared species.
 *
 * @param index its place among the model's species
 */
public record SpeciesPlan<S extends Record>(
    int index, String name, RecordCodec codec, Function<Origin, S> initial) implements Species<S> {

  /** The declaration behind a handle that the model passes back. */
  public static <S extends Record> SpeciesPlan<S> of(Species<S> species) {
    return (SpeciesPlan<S>) species;
  }
}
