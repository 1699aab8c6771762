package org.ghostgrid.core.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.ListFreezer;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.plan.Plan.Observation;
import org.ghostgrid.core.plan.Plan.Parameter;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.ZoneMap;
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

/** Collects and checks what a model declares. */
final class Declarations implements Blueprint {
  final List<String> problems = new ArrayList<>();
  final List<String> absentFiles = new ArrayList<>();

  private final List<Parameter> parameters = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private final List<RouteMap> routes = new ArrayList<>();
  private final List<SpeciesPlan<?>> species = new ArrayList<>();
  private final List<LayerPlan<?>> layers = new ArrayList<>();
  private final List<NetworkPlan<?, ?>> networks = new ArrayList<>();
  private final List<StagePlan> stages = new ArrayList<>();
  private final List<Sum> sums = new ArrayList<>();
  private final List<ValuesPlan> values = new ArrayList<>();
  private final List<ZoneCensus> zones = new ArrayList<>();
  private final List<GlobalPlan<?>> globals = new ArrayList<>();
  private final List<EventsPlan<?>> events = new ArrayList<>();
  private final List<Observation> observations = new ArrayList<>();
  private final List<Predicate<Census>> stopConditions = new ArrayList<>();

  private final Space space;
  private final ModelInputs inputs;
  private final DefiningDice dice;
  private final BooleanSupplier usesPlaces;
  private final DeclaredNames names = new DeclaredNames();
  private final StagePlan delivery = new StagePlan(this, "(messages)", StagePlan.Role.DELIVERY);
  private int sights;
  private int statistics;
  private boolean closed;

  Declarations(Space space, ModelInputs inputs, BooleanSupplier usesPlaces) {
    this.usesPlaces = usesPlaces;
    this.space = space;
    this.inputs = inputs;
    dice = new DefiningDice(inputs.seed());
  }

  @Override
  public Dice dice() {
    checkOpen();
    return dice;
  }

  @Override
  public World world() {
    return space;
  }

  @Override
  public double number(String name, double byDefault, String meaning) {
    if (!Double.isFinite(byDefault)) {
      throw new IllegalArgumentException("the default of " + name + " must be a finite number");
    }
    return parameter(name, byDefault, inputs.parameter(name, Double.class), meaning);
  }

  @Override
  public int integer(String name, int byDefault, String meaning) {
    double value = inputs.parameter(name, Double.class).orElse((double) byDefault);
    boolean whole = value == (int) value;
    require(
        whole, name + " must be a whole number between -2147483648 and 2147483647, not " + value);
    return parameter(name, byDefault, Optional.of(whole ? (int) value : byDefault), meaning);
  }

  @Override
  public boolean flag(String name, boolean byDefault, String meaning) {
    return parameter(name, byDefault, inputs.parameter(name, Boolean.class), meaning);
  }

  @Override
  public String text(String name, String byDefault, String meaning) {
    // A config cannot give blanks at the ends.
    return parameter(name, byDefault.strip(), inputs.parameter(name, String.class), meaning);
  }

  @Override
  public <E extends Enum<E>> E option(String name, E byDefault, String meaning) {
    return parameter(
        name, byDefault, inputs.parameter(name, byDefault.getDeclaringClass()), meaning);
  }

  private <V> V parameter(String name, V byDefault, Optional<V> given, String meaning) {
    claim("parameter", name);
    V value = given.orElse(Objects.requireNonNull(byDefault, "a default cannot be null"));
    parameters.add(new Parameter(name, byDefault, value, meaning));
    return value;
  }

  @Override
  public <R extends Record> List<R> table(String name, Class<R> row) {
    // It refuses what a record may not hold.
    RecordCodec.of(row);
    return file("table", name, () -> inputs.table(name, row)).orElse(List.of());
  }

  @Override
  public Routes routes(String name) {
    RouteMap map =
        file("routes", name, () -> inputs.routes(name)).orElseGet(() -> RouteMap.of(List.of()));
    routes.add(map);
    return map;
  }

  @Override
  public Zones zones(String name) {
    return file(
            "zones",
            name,
            () -> Optional.ofNullable(inputs.zones().get(name.toLowerCase(Locale.ROOT))))
        .orElseGet(() -> new ZoneMap(Map.of()));
  }

  private <C> Optional<C> file(String kind, String name, Supplier<Optional<C>> reader) {
    claim(kind, name);
    String key = kind + "." + name + ".file";
    files.add(key);
    Optional<C> content = reader.get();
    if (content.isEmpty()) {
      absentFiles.add(key);
    }
    return content;
  }

  @Override
  public void require(boolean condition, String rule) {
    checkOpen();
    if (!condition) {
      problems.add(rule);
    }
  }

  @Override
  public <S extends Record> Species<S> species(
      String name, Class<S> state, Function<Founder, S> initial) {
    claim("species", name);
    DeclaredNames.checkComponents(state, List.of("id", "species", "x", "y", "z"));
    SpeciesPlan<S> declared = new SpeciesPlan<>(this, name, RecordCodec.of(state), initial);
    species.add(declared);
    return declared;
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
  public <S extends Record> Layer<IntCell> countLayer(
      String name, double cellSize, Species<S> counted, ToIntFunction<S> times) {
    LayerPlan<IntCell> layer = layer(name, cellSize, IntCell.class, origin -> new IntCell(0));
    layer.count(new LayerPlan.Counted(StagePlan.agents(counted, "be counted by a layer"), times));
    return layer;
  }

  @Override
  public <C extends Record> LayerPlan<C> layer(
      String name, double cellSize, Class<C> state, Function<Origin, C> initial) {
    claim("layer", name);
    DeclaredNames.checkComponents(state, List.of("x", "y"));
    if (Packer.of(state).usesReferences()) {
      throw new IllegalArgumentException(
          "the cells of %s may hold only primitives, enums, vectors with a @Length and other such records, but %s"
              .formatted(name, Packer.obstacle(state)));
    }
    LayerPlan<C> layer =
        new LayerPlan<>(
            this, name, layers.size(), state, grid("the layer " + name, cellSize), initial::apply);
    require(
        layer.tiles() <= LayerPlan.MAX_TILES,
        "the layer "
            + name
            + " would have "
            + layer.grid().cells()
            + " cells, and the limit is 68 billion");
    layers.add(layer);
    return layer;
  }

  CellGrid grid(String user, double cellSize) {
    require(
        cellSize > 0 && Double.isFinite(cellSize),
        user + " needs a cell size above 0, not " + cellSize);
    return CellGrid.of(space, cellSize);
  }

  @Override
  public <S extends Record, T extends Record> Network<S, T> network(
      String name, Species<S> from, Species<T> to) {
    return addNetwork(new NetworkPlan<>(this, name, networks.size(), linkable(from), linkable(to)));
  }

  @Override
  public <S extends Record> UndirectedNetwork<S> undirectedNetwork(String name, Species<S> of) {
    return addNetwork(new UndirectedPlan<>(this, name, networks.size(), linkable(of)));
  }

  private static <S extends Record> SpeciesPlan<S> linkable(Species<S> species) {
    return StagePlan.agents(species, "be linked");
  }

  private <N extends NetworkPlan<?, ?>> N addNetwork(N network) {
    claim("network", network.name());
    if (networks.size() == NetworkPlan.MAX_NETWORKS) {
      throw new IllegalStateException("a model may have " + NetworkPlan.MAX_NETWORKS + " networks");
    }
    networks.add(network);
    return network;
  }

  @Override
  public <T extends Record, P extends Record> Message<T, P> message(
      Species<T> addressee, Class<P> content) {
    return new MessagePlan<>(delivery.request(addressee, addressee, content));
  }

  @Override
  public Stage stage(String name) {
    return addStage(name, StagePlan.Role.STEP);
  }

  @Override
  public Stage setup(String name) {
    return addStage(name, StagePlan.Role.SETUP);
  }

  @Override
  public Turns turns(String name) {
    return addStage(name, StagePlan.Role.STEP).makeTurns();
  }

  private StagePlan addStage(String name, StagePlan.Role role) {
    claim("stage", name);
    StagePlan stage = new StagePlan(this, name, role);
    stages.add(stage);
    return stage;
  }

  @Override
  public <S extends Record> Measure sum(Species<S> of, ToDoubleFunction<S> value) {
    checkOpen();
    Sum sum = new Sum.OverSpecies(sums.size(), SpeciesPlan.of(of), Interaction.erase(value));
    sums.add(sum);
    return sum;
  }

  @Override
  public <S extends Record> List<Values> values(
      Species<S> of, ToDoubleFunction<S> value, int groups, Grouping<S> grouping) {
    ValuesPlan declared = new ValuesPlan(this, SpeciesPlan.of(of), value, groups, grouping);
    values.add(declared);
    return declared.byGroup();
  }

  @Override
  public <G extends Record> Global<G> global(Class<G> type, G first, Global.Rule<G> next) {
    checkOpen();
    RecordCodec.of(type);
    G frozen =
        type.cast(
            ListFreezer.of(type).freeze(Objects.requireNonNull(first, "a global cannot be null")));
    GlobalPlan<G> global = new GlobalPlan<>(globals.size(), type, frozen, next, inputs.seed());
    globals.add(global);
    return global;
  }

  @Override
  public <E extends Record> Events<E> events(String name, Class<E> event) {
    claim("events", name);
    DeclaredNames.checkComponents(event, List.of("step", "id"));
    EventsPlan<E> declared = new EventsPlan<>(events.size(), name, RecordCodec.of(event));
    events.add(declared);
    return declared;
  }

  @Override
  public Tally tally() {
    checkOpen();
    Sum.OfTally tally = new Sum.OfTally(sums.size());
    sums.add(tally);
    return tally;
  }

  @Override
  public void observe(String name, Measure measure) {
    claim("observation", name);
    observations.add(new Observation(name, measure));
  }

  @Override
  public void stopWhen(Predicate<Census> condition) {
    checkOpen();
    stopConditions.add(condition);
  }

  int nextSightIndex() {
    return sights++;
  }

  int nextStatisticSlot() {
    checkOpen();
    return statistics++;
  }

  void checkOpen() {
    if (closed) {
      throw new IllegalStateException("declarations belong in define(), not in a rule");
    }
  }

  void close() {
    List<SpeciesPlan<?>> stored = Stream.concat(species.stream(), layers.stream()).toList();
    List<ValuesPlan> own = List.copyOf(values);
    inputs
        .zones()
        .forEach((name, map) -> zones.add(new ZoneCensus(name, map, this, stored, sums, own)));
    closed = true;
    dice.close();
    if (species.isEmpty() && layers.isEmpty()) {
      throw new IllegalStateException("a model needs a species or a layer");
    }
    if (!delivery.interactions().isEmpty()) {
      stages.add(0, delivery);
    }
    // Setups go last, so that adding one leaves the other stages their random numbers.
    stages.sort(Comparator.comparing(StagePlan::isSetup));
    stages.forEach(StageChecks::checkComplete);
    stages.stream()
        .flatMap(stage -> Stream.ofNullable(stage.turns()))
        .forEach(turns -> turns.close(stored, networks));
  }

  boolean isSound() {
    return problems.isEmpty() && absentFiles.isEmpty();
  }

  Plan plan() {
    IntStream.range(0, stages.size()).forEach(place -> stages.get(place).number(place));
    IntStream.range(0, species.size()).forEach(place -> species.get(place).number(place));
    IntStream.range(0, layers.size())
        .forEach(place -> layers.get(place).number(species.size() + place));
    return new Plan(
        space,
        List.copyOf(parameters),
        List.copyOf(files),
        List.copyOf(routes),
        List.copyOf(species),
        List.copyOf(layers),
        List.copyOf(networks),
        List.copyOf(stages),
        List.copyOf(sums),
        List.copyOf(values),
        List.copyOf(zones),
        List.copyOf(globals),
        List.copyOf(events),
        List.copyOf(observations),
        List.copyOf(stopConditions),
        usesPlaces);
  }

  void claim(String kind, String name) {
    checkOpen();
    names.claim(kind, name);
  }
}
