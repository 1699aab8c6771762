package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.model.World;
import org.jspecify.annotations.Nullable;

/** Notes what one stage declares. */
final class DeclaredStage implements Stage {
  /** A sight; one of {@code sameCell} has a grid. */
  record View<S extends Record>(Breed<S> seen, double radius, @Nullable Raster grid)
      implements Sight<S> {
    /** Naming the viewer spares ghosts, and changes nothing that is seen. */
    @Override
    public Sight<S> by(Species<?> viewer) {
      return this;
    }
  }

  final Map<Species<?>, BiConsumer<Phase, Body>> rules = new IdentityHashMap<>();
  final List<View<?>> sights = new ArrayList<>();
  private final World world;

  DeclaredStage(World world) {
    this.world = world;
  }

  @Override
  public <S extends Record> Stage each(Species<S> species, Consumer<Agent<S>> rule) {
    rules.put(species, (phase, body) -> rule.accept(phase.actor(Breed.of(species), body)));
    return this;
  }

  @Override
  public <S extends Record> Sight<S> sight(Species<S> seen, double radius) {
    return noted(new View<>(Breed.of(seen), radius, null));
  }

  @Override
  public <S extends Record> Sight<S> sameCell(Species<S> seen, double cellSize) {
    Raster grid = Raster.of(world, cellSize);
    return noted(new View<>(Breed.of(seen), Math.max(grid.cellWidth(), grid.cellHeight()), grid));
  }

  @Override
  public <S extends Record, T extends Record> Walk<S, T> outgoing(Network<S, T> network) {
    Web<S, T> web = (Web<S, T>) network;
    return new Web.Way<>(web, true, web.to);
  }

  @Override
  public <S extends Record, T extends Record> Walk<T, S> incoming(Network<S, T> network) {
    Web<S, T> web = (Web<S, T>) network;
    return new Web.Way<>(web, false, web.from);
  }

  private <S extends Record> Sight<S> noted(View<S> view) {
    sights.add(view);
    return view;
  }

  @Override
  public <S extends Record, T extends Record, P extends Record> Request<S, T, P> request(
      Species<S> asker, Species<T> target, Class<P> payload) {
    return new DeclaredRequest<>(Breed.of(asker), Breed.of(target));
  }

  @Override
  public <S extends Record, T extends Record, P extends Record> Pair<S, T, P> pair(
      Species<S> proposer,
      Species<T> target,
      Class<P> terms,
      Pair.Effect<S, T, P> onProposer,
      Pair.Effect<T, S, P> onTarget) {
    return new DeclaredPair<>(Breed.of(proposer), Breed.of(target), onProposer, onTarget);
  }
}
