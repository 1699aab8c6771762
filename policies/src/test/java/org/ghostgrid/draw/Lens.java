package org.ghostgrid.draw;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Stage;
import org.jspecify.annotations.Nullable;

/** A sight, the only viewers that may use it if it names any, and one of the ways to read it. */
record Lens<T extends Record>(
    Cast<T> seen, Sight<T> sight, @Nullable Cast<?> viewers, Lens.Reading reading) {
  enum Reading {
    IN_ORDER,
    BY_DISTANCE,
    NEAREST,
    AT_RANDOM
  }

  static <T extends Record> Lens<T> declare(
      Stage stage, Cast<T> seen, @Nullable Cast<?> viewers, Luck luck, Terrain terrain) {
    Sight<T> sight;
    if (seen.isLayer()) {
      sight = stage.sight(seen.species(), luck.chance(0.3) ? 0 : terrain.radius(luck));
    } else if (luck.chance(0.2)) {
      sight =
          stage.sameCell(
              seen.species(),
              luck.chance(0.5) ? terrain.cellSize(luck) : terrain.coarseCellSize(luck));
    } else {
      sight = stage.sight(seen.species(), terrain.radius(luck));
    }
    return new Lens<>(
        seen,
        viewers == null ? sight : sight.by(viewers.species()),
        viewers,
        luck.oneOf(List.of(Reading.values())));
  }

  boolean serves(Cast<?> cast) {
    return viewers == null || viewers == cast;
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
              Cast.bits(other.dz()),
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
