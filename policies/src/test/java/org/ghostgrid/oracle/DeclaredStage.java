package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.model.World;
import org.jspecify.annotations.Nullable;

/** Notes what one stage declares. */
final class DeclaredStage implements Stage {
  /** What a sight reaches. */
  enum Form {
    DISC,
    SQUARE,
    CROSS
  }

  /**
   * A sight; one of {@code sameCell} has a grid. A square or a cross on a layer counts in cells.
   */
  record View<S extends Record>(Breed<S> seen, Form form, double radius, @Nullable Raster grid)
      implements Sight<S> {
    /** Naming the viewer spares ghosts, and changes nothing that is seen. */
    @Override
    public Sight<S> by(Species<?> viewer) {
      return this;
    }
  }

  final Map<Species<?>, BiConsumer<Phase, Body>> rules = new IdentityHashMap<>();
  final List<View<?>> sights = new ArrayList<>();
  final List<Integer> periods = new ArrayList<>();
  final List<Predicate<Census>> conditions = new ArrayList<>();

  /** By species, who gets a turn, if not all do. */
  final Map<Species<?>, Function<StageRun, List<Body>>> choices = new IdentityHashMap<>();

  boolean takesCensus;
  @Nullable DeclaredTurns turns;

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
    return noted(new View<>(Breed.of(seen), Form.DISC, radius, null));
  }

  @Override
  public <S extends Record> Sight<S> sameCell(Species<S> seen, double cellSize) {
    Raster grid = Raster.of(world, cellSize);
    return noted(
        new View<>(Breed.of(seen), Form.DISC, Math.max(grid.cellWidth(), grid.cellHeight()), grid));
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

  @Override
  public Stage every(int steps) {
    periods.add(steps);
    return this;
  }

  @Override
  public Stage when(Predicate<Census> condition) {
    conditions.add(condition);
    return this;
  }

  @Override
  public DeclaredStage takeCensus() {
    takesCensus = true;
    return this;
  }

  @Override
  public <S extends Record> Stage choose(
      Species<S> species, Predicate<S> test, Measure count, ToDoubleFunction<S> priority) {
    Function<Body, S> state = body -> Breed.of(species).type().cast(body.shown);
    ToDoubleFunction<Body> rank = body -> priority.applyAsDouble(state.apply(body)) + 0.0;
    choices.put(
        species,
        stage ->
            stage
                .run
                .all(species)
                .filter(
                    body -> test.test(state.apply(body)) && !Double.isNaN(rank.applyAsDouble(body)))
                .sorted(
                    Comparator.comparingDouble(rank)
                        .thenComparing(
                            body -> HashKeys.with(HashKeys.choices(stage.key), body.id),
                            Long::compareUnsigned)
                        .reversed())
                .limit((long) count.in(stage.run.census))
                .toList());
    return this;
  }

  @Override
  public <S extends Record> Sight<S> square(Species<S> seen, double radius) {
    return noted(new View<>(Breed.of(seen), Form.SQUARE, radius, null));
  }

  @Override
  public <C extends Record> Sight<C> square(Layer<C> seen, int cells) {
    return noted(new View<>(Breed.of(seen), Form.SQUARE, cells, null));
  }

  @Override
  public <C extends Record> Sight<C> cross(Layer<C> seen, int cells) {
    return noted(new View<>(Breed.of(seen), Form.CROSS, cells, null));
  }

  @Override
  public <T extends Record> Pool<T> pool(Species<T> species, Predicate<T> test) {
    return new DeclaredPool<>(Breed.of(species), test, null);
  }

  @Override
  public <T extends Record> Pool<T> pool(
      Species<T> species, Predicate<T> test, ToDoubleFunction<T> weight) {
    return new DeclaredPool<>(Breed.of(species), test, weight);
  }
}
