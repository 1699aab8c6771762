package org.ghostgrid.draw;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.jspecify.annotations.Nullable;

/**
 * A sight or a walk, the only viewers that may use it if it names any, and one of the ways to read
 * it.
 */
record Lens<T extends Record>(
    Cast<T> seen,
    Function<Agent<?>, Neighbours<T>> near,
    @Nullable Cast<?> viewers,
    Lens.Reading reading) {
  enum Reading {
    IN_ORDER,
    BY_DISTANCE,
    NEAREST,
    AT_RANDOM
  }

  /** Links or single cells, to be read as a sight is. */
  private record Linked<T extends Record>(Agent<?> viewer, List<Neighbour<T>> all)
      implements Neighbours<T> {
    @Override
    public Iterator<Neighbour<T>> iterator() {
      return all.iterator();
    }

    @Override
    public int size() {
      return all.size();
    }

    @Override
    public Neighbour<T> get(int index) {
      return all.get(index);
    }

    @Override
    public Optional<Neighbour<T>> any() {
      return Optional.of(all.get(viewer.dice().below(all.size())));
    }

    @Override
    public Optional<Neighbour<T>> nearest() {
      return byDistance().stream().findFirst();
    }

    @Override
    public List<Neighbour<T>> byDistance() {
      return all.stream().sorted(Comparator.comparingDouble(Neighbour::distanceSquared)).toList();
    }
  }

  static <T extends Record> Lens<T> declare(
      Stage stage, Cast<T> seen, @Nullable Cast<?> viewers, Luck luck, Terrain terrain) {
    if (seen.isLayer() && luck.chance(0.35)) {
      return inCells(stage, seen, luck);
    }
    Sight<T> sight;
    if (seen.isLayer()) {
      sight = stage.sight(seen.species(), luck.chance(0.3) ? 0 : terrain.radius(luck));
    } else if (luck.chance(0.2)) {
      sight =
          stage.sameCell(
              seen.species(),
              luck.chance(0.5) ? terrain.cellSize(luck) : terrain.coarseCellSize(luck));
    } else if (luck.chance(0.25)) {
      sight = stage.square(seen.species(), terrain.radius(luck));
    } else {
      sight = stage.sight(seen.species(), terrain.radius(luck));
    }
    Sight<T> kept = viewers == null ? sight : sight.by(viewers.species());
    return new Lens<>(seen, me -> me.near(kept), viewers, luck.oneOf(List.of(Reading.values())));
  }

  /** A square or a cross, of which all is read or a few cells by their offsets. */
  private static <T extends Record> Lens<T> inCells(Stage stage, Cast<T> seen, Luck luck) {
    int cells = (int) luck.oneOf(0, 1, 1, 2, 3, 20);
    boolean isSquare = luck.chance(0.5);
    Layer<T> layer = (Layer<T>) seen.species();
    Sight<T> sight = isSquare ? stage.square(layer, cells) : stage.cross(layer, cells);
    Function<Agent<?>, Neighbours<T>> byOffsets =
        me -> {
          int far = me.dice().below(2 * cells + 1) - cells;
          return new Linked<>(
              me,
              Stream.of(
                      // Under a loose clock, or with no ghosts, even its own cell may be hidden.
                      me.cellAt(layer, me.x(), me.y()).map(own -> me.cell(layer)),
                      me.cellAt(layer, me.x() + Math.signum(far) * layer.cellWidth() / 2, me.y())
                          .<Neighbour<T>>map(cell -> cell),
                      me.cellAt(sight, far, 0),
                      me.cellAt(sight, isSquare ? cells : 0, far))
                  .flatMap(Optional::stream)
                  .toList());
        };
    return new Lens<>(
        seen,
        luck.chance(0.5) ? byOffsets : me -> me.near(sight),
        null,
        luck.oneOf(List.of(Reading.values())));
  }

  @SuppressWarnings("unchecked")
  static <S extends Record, T extends Record> Lens<T> along(
      Cast<T> seen, Walk<S, T> walk, Cast<S> walkers, Luck luck) {
    return new Lens<>(
        seen,
        me -> new Linked<>(me, List.copyOf(((Agent<S>) me).links(walk))),
        walkers,
        luck.oneOf(List.of(Reading.values())));
  }

  boolean serves(Cast<?> cast) {
    return viewers == null || viewers == cast;
  }

  /** A hash of what is seen, in which order matters. */
  long look(Agent<?> me) {
    Neighbours<T> all = near.apply(me);
    long hash = all.size();
    Iterable<Neighbour<T>> read =
        switch (reading) {
          case IN_ORDER -> all;
          case BY_DISTANCE -> all.byDistance();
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
              other instanceof Link<T> link ? Cast.bits(link.weight()) : 0,
              seen.shape().hash(other.state()));
    }
    return hash;
  }

  Optional<Neighbour<T>> choose(Agent<?> me) {
    Neighbours<T> all = near.apply(me);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    return switch (reading) {
      case IN_ORDER -> Optional.of(all.get(0));
      case BY_DISTANCE ->
          Optional.of(all.byDistance().get(me.dice().below(Math.min(3, all.size()))));
      case NEAREST -> all.nearest();
      case AT_RANDOM -> all.any();
    };
  }
}
