package org.ghostgrid.oracle;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Turns;
import org.jspecify.annotations.Nullable;

/** Notes what a stage of turns declares. Its timing is kept as that of any stage. */
final class DeclaredTurns implements Turns {
  /** A pool, or with no test a whole species. */
  record Roster<T extends Record>(
      Breed<T> breed, Predicate<T> test, @Nullable ToDoubleFunction<T> weight) implements Pool<T> {
    double weightOf(Body body) {
      T state = breed.type().cast(body.state);
      return body.dead || !test.test(state) ? 0 : weight == null ? 1 : weight.applyAsDouble(state);
    }
  }

  final Map<Species<?>, BiConsumer<TurnRun, Body>> rules = new IdentityHashMap<>();
  final Map<Species<?>, ToDoubleFunction<Body>> times = new IdentityHashMap<>();
  double reach = Double.POSITIVE_INFINITY;
  private final Declared model;
  private final DeclaredStage stage;

  DeclaredTurns(Declared model, DeclaredStage stage) {
    this.model = model;
    this.stage = stage;
  }

  @Override
  public <S extends Record> Turns each(Species<S> species, Consumer<Actor<S>> rule) {
    rules.put(species, (turn, body) -> rule.accept(new Player<>(turn, Breed.of(species), body)));
    return this;
  }

  @Override
  public Turns within(double distance) {
    reach = distance;
    return this;
  }

  @Override
  public <S extends Record> Turns at(Species<S> species, ToDoubleFunction<S> time) {
    times.put(species, body -> time.applyAsDouble(Breed.of(species).type().cast(body.state)) + 0.0);
    return this;
  }

  @Override
  public <T extends Record> Pool<T> pool(Species<T> species, Predicate<T> test) {
    return new Roster<>(Breed.of(species), test, null);
  }

  @Override
  public <T extends Record> Pool<T> pool(
      Species<T> species, Predicate<T> test, ToDoubleFunction<T> weight) {
    return new Roster<>(Breed.of(species), test, weight);
  }

  @Override
  public Turns every(int steps) {
    stage.every(steps);
    return this;
  }

  @Override
  public Turns when(Predicate<Census> condition) {
    stage.when(condition);
    return this;
  }

  @Override
  public Turns takeCensus() {
    stage.takeCensus();
    return this;
  }

  @Override
  public Turns asSetup() {
    model.stages.remove(stage);
    model.setups.add(stage);
    return this;
  }
}
