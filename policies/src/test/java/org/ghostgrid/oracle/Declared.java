package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.Global;
import org.ghostgrid.model.Grouping;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Routes;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Turns;
import org.ghostgrid.model.UndirectedNetwork;
import org.ghostgrid.model.Values;
import org.ghostgrid.model.World;
import org.ghostgrid.model.Zones;

/** Notes what a model declares, with every parameter at its default. It checks nothing. */
final class Declared implements Blueprint {
  final List<Breed<?>> breeds = new ArrayList<>();
  final List<Breed<?>> layers = new ArrayList<>();
  final List<Raster> startingGrids = new ArrayList<>();
  final List<Web<?, ?>> webs = new ArrayList<>();
  final List<DeclaredStage> stages = new ArrayList<>();
  final List<DeclaredStage> setups = new ArrayList<>();
  final List<Sample> samples = new ArrayList<>();
  final List<Function<Headcount, String>> histograms = new ArrayList<>();
  final List<DeclaredGlobal<?>> globals = new ArrayList<>();
  final List<Logbook<?>> logbooks = new ArrayList<>();

  /** By count layer, how many times it counts each body. */
  final Map<Breed<?>, ToIntFunction<Body>> counted = new IdentityHashMap<>();

  final List<Total> totals = new ArrayList<>();
  final List<Measure> observations = new ArrayList<>();
  final List<Predicate<Census>> stops = new ArrayList<>();
  boolean hasMessages;
  private final World world;
  private final Dice dice;

  Declared(World world, long seed) {
    this.world = world;
    dice = new KeyedDice(HashKeys.definition(seed));
  }

  @Override
  public Dice dice() {
    return dice;
  }

  double longestSightOn(Breed<?> breed) {
    return Stream.concat(stages.stream(), setups.stream())
        .flatMap(stage -> stage.sights.stream())
        .filter(sight -> sight.seen() == breed)
        .mapToDouble(DeclaredStage.View::radius)
        .max()
        .orElse(0);
  }

  @Override
  public World world() {
    return world;
  }

  @Override
  public double number(String name, double byDefault, String meaning) {
    return byDefault;
  }

  @Override
  public int integer(String name, int byDefault, String meaning) {
    return byDefault;
  }

  @Override
  public boolean flag(String name, boolean byDefault, String meaning) {
    return byDefault;
  }

  @Override
  public String text(String name, String byDefault, String meaning) {
    return byDefault;
  }

  @Override
  public <E extends Enum<E>> E option(String name, E byDefault, String meaning) {
    return byDefault;
  }

  @Override
  public <R extends Record> List<R> table(String name, Class<R> row) {
    throw new UnsupportedOperationException("a scenario has no files");
  }

  @Override
  public Routes routes(String name) {
    throw new UnsupportedOperationException("a scenario has no files");
  }

  @Override
  public Zones zones(String name) {
    throw new UnsupportedOperationException("a scenario has no files");
  }

  @Override
  public void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule);
    }
  }

  @Override
  public <S extends Record> Species<S> species(
      String name, Class<S> state, Function<Founder, S> initial) {
    Breed<S> breed =
        new Breed<>(
            breeds.size(),
            name,
            state,
            origin -> initial.apply((Founder) origin),
            null,
            size -> startingGrids.add(Raster.of(world, size)));
    breeds.add(breed);
    return breed;
  }

  @Override
  public Layer<IntCell> integerLayer(String name, double cellSize, ToIntFunction<Origin> initial) {
    return layer(name, cellSize, IntCell.class, origin -> new IntCell(initial.applyAsInt(origin)));
  }

  @Override
  public Layer<RealCell> realLayer(String name, double cellSize, ToDoubleFunction<Origin> initial) {
    return layer(
        name, cellSize, RealCell.class, origin -> new RealCell(initial.applyAsDouble(origin)));
  }

  @Override
  public <C extends Record> Layer<C> layer(
      String name, double cellSize, Class<C> type, Function<Origin, C> initial) {
    Breed<C> layer =
        new Breed<>(layers.size(), name, type, initial, Raster.of(world, cellSize), size -> {});
    layers.add(layer);
    return layer;
  }

  @Override
  public <T extends Record, P extends Record> Message<T, P> message(
      Species<T> addressee, Class<P> content) {
    hasMessages = true;
    return new DeclaredMessage<>(Breed.of(addressee), content);
  }

  @Override
  public <S extends Record, T extends Record> Network<S, T> network(
      String name, Species<S> from, Species<T> to) {
    Web<S, T> web = new Web<>(name, Breed.of(from), Breed.of(to));
    webs.add(web);
    return web;
  }

  @Override
  public <S extends Record> UndirectedNetwork<S> undirectedNetwork(String name, Species<S> of) {
    UndirectedWeb<S> web = new UndirectedWeb<>(name, Breed.of(of));
    webs.add(web);
    return web;
  }

  @Override
  public Stage stage(String name) {
    DeclaredStage stage = new DeclaredStage(world);
    stages.add(stage);
    return stage;
  }

  @Override
  public Turns turns(String name) {
    DeclaredStage stage = (DeclaredStage) stage(name);
    stage.turns = new DeclaredTurns(this, stage);
    return stage.turns;
  }

  @Override
  public <S extends Record> Measure sum(Species<S> species, ToDoubleFunction<S> value) {
    Class<S> type = Breed.of(species).type();
    return total(body -> body.breed == species ? value.applyAsDouble(type.cast(body.state)) : 0);
  }

  @Override
  public Tally tally() {
    return total(body -> 0);
  }

  private Total total(ToDoubleFunction<Body> share) {
    Total total = new Total(share);
    totals.add(total);
    return total;
  }

  @Override
  public void observe(String name, Measure measure) {
    observations.add(measure);
  }

  @Override
  public void stopWhen(Predicate<Census> condition) {
    stops.add(condition);
  }

  @Override
  public <S extends Record> Layer<IntCell> countLayer(
      String name, double cellSize, Species<S> species, ToIntFunction<S> times) {
    Layer<IntCell> layer = integerLayer(name, cellSize, origin -> 0);
    counted.put(
        Breed.of(layer),
        body ->
            body.breed == species
                ? times.applyAsInt(Breed.of(species).type().cast(body.state))
                : 0);
    return layer;
  }

  @Override
  public Stage setup(String name) {
    DeclaredStage stage = new DeclaredStage(world);
    setups.add(stage);
    return stage;
  }

  @Override
  public <S extends Record> List<Values> values(
      Species<S> species, ToDoubleFunction<S> value, int groups, Grouping<S> grouping) {
    Class<S> type = Breed.of(species).type();
    for (int group : IntStream.range(0, groups).toArray()) {
      samples.add(
          new Sample(
              this,
              body ->
                  body.breed == species
                          && grouping.groupOf(type.cast(body.state), body.x, body.y) == group
                      ? value.applyAsDouble(type.cast(body.state))
                      : Double.NaN));
    }
    return List.copyOf(samples.subList(samples.size() - groups, samples.size()));
  }

  @Override
  public <G extends Record> Global<G> global(Class<G> type, G first, Global.Rule<G> next) {
    DeclaredGlobal<G> global = new DeclaredGlobal<>(globals.size(), type, first, next);
    globals.add(global);
    return global;
  }

  @Override
  public <E extends Record> Events<E> events(String name, Class<E> event) {
    Logbook<E> logbook = new Logbook<>(name);
    logbooks.add(logbook);
    return logbook;
  }
}
