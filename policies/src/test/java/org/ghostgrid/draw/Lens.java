package org.ghostgrid.draw;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Stage;

/** A sight, and one of the ways to read it. */
record Lens<T extends Record>(Cast<T> seen, Sight<T> sight, Lens.Reading reading) {
  enum Reading {
    IN_ORDER,
    BY_DISTANCE,
    NEAREST,
    AT_RANDOM
  }

  static <T extends Record> Lens<T> declare(Stage stage, Cast<T> seen, Luck luck, Terrain terrain) {
    return new Lens<>(
        seen,
        stage.sight(seen.species(), terrain.radius(luck)),
        luck.oneOf(List.of(Reading.values())));
  }

  /** A hash of what is seen, in which order matters. */
  long look(Agent<?> me) {
    Neighbours<T> near = me.near(sight);
    long hash = near.size();
    Iterable<Neighbour<T>> read =
        switch (reading) {
          case IN_ORDER -> near;
          case BY_DISTANCE -> near.byDistance();
          case NEAREST, AT_RANDOM -> choose(me).stream().toList();
        };
    for (Neighbour<T> other : read) {
      hash =
          Shape.fold(
              hash,
              other.id(),
              Cast.bits(other.dx()),
              Cast.bits(other.dy()),
              seen.shape().hash(other.state()));
    }
    return hash;
  }

  Optional<Neighbour<T>> choose(Agent<?> me) {
    Neighbours<T> near = me.near(sight);
    if (near.size() == 0) {
      return Optional.empty();
    }
    return switch (reading) {
      case IN_ORDER -> Optional.of(near.get(0));
      case BY_DISTANCE ->
          Optional.of(near.byDistance().get(me.dice().below(Math.min(3, near.size()))));
      case NEAREST -> near.nearest();
      case AT_RANDOM -> Optional.of(near.get(me.dice().below(near.size())));
    };
  }
}
