package org.ghostgrid.core.plan;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.plan.Plan.Observation;
import org.ghostgrid.core.plan.Plan.Parameter;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.World;

/** Collects and checks what a model declares. */
final class Declarations implements Blueprint {
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]{0,63}");

  /** The columns of {@code agents.csv} that are not the record's. */
  private static final Set<String> RESERVED_COMPONENTS = Set.of("id", "species", "x", "y", "z");

  final List<Parameter> parameters = new ArrayList<>();
  final List<SpeciesPlan<?>> species = new ArrayList<>();
  final List<LayerPlan<?>> layers = new ArrayList<>();
  final List<NetworkPlan<?, ?>> networks = new ArrayList<>();
  final List<StagePlan> stages = new ArrayList<>();
  final List<Sum> sums = new ArrayList<>();
  final List<Observation> observations = new ArrayList<>();
  final List<Predicate<Census>> stopConditions = new ArrayList<>();
  final List<String> problems = new ArrayList<>();

  private final Space space;
  private final Map<String, Double> values;
  private final Set<String> parameterNames = new HashSet<>();
  private final Set<String> stageNames = new HashSet<>();
  private final Set<String> columnNames = new HashSet<>(Set.of("step"));
  private final Set<String> layerNames = new HashSet<>();
  private final Set<String> networkNames = new HashSet<>();
  private final StagePlan delivery = new StagePlan(this, "(messages)", true);
  private int sights;
  private boolean closed;

  Declarations(Space space, Map<String, Double> values) {
    this.space = space;
    this.values = values;
  }

  @Override
  public World world() {
    return space;
  }

  @Override
  public double number(String name, double byDefault, String meaning) {
    return parameter(name, byDefault, false, meaning);
  }

  @Override
  public int integer(String name, int byDefault, String meaning) {
    double value = parameter(name, byDefault, true, meaning);
    boolean whole = value == (int) value;
    require(
        whole, name + " must be a whole number between -2147483648 and 2147483647, not " + value);
    return whole ? (int) value : byDefault;
  }

  private double parameter(String name, double byDefault, boolean whole, String meaning) {
    claim(parameterNames, "parameter", name);
    if (!Double.isFinite(byDefault)) {
      throw new IllegalArgumentException("the default of " + name + " must be a finite number");
    }
    double value = values.getOrDefault(name, byDefault);
    parameters.add(new Parameter(name, byDefault, value, whole, meaning));
    return value;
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
    claim(columnNames, "species", name);
    RecordCodec codec = RecordCodec.of(state);
    for (RecordComponent component : state.getRecordComponents()) {
      if (RESERVED_COMPONENTS.contains(component.getName().toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            state.getSimpleName()
                + "."
                + component.getName()
                + " needs another name: the engine keeps id, species, x, y and z");
      }
    }
    SpeciesPlan<S> declared = new SpeciesPlan<>(name, codec, initial);
    species.add(declared);
    return declared;
  }

  @Override
  public Layer<IntCell> integerLayer(String name, double cellSize, ToIntFunction<Origin> initial) {
    return layer(name, cellSize, true, origin -> new IntCell(initial.applyAsInt(origin)));
  }

  @Override
  public Layer<RealCell> realLayer(String name, double cellSize, ToDoubleFunction<Origin> initial) {
    return layer(name, cellSize, false, origin -> new RealCell(initial.applyAsDouble(origin)));
  }

  private <C extends Record> Layer<C> layer(
      String name, double cellSize, boolean whole, Function<Founder, C> initial) {
    claim(layerNames, "layer", name);
    LayerPlan<C> layer =
        new LayerPlan<>(name, layers.size(), whole, grid("the layer " + name, cellSize), initial);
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
    claim(networkNames, "network", name);
    if (networks.size() == NetworkPlan.MAX_NETWORKS) {
      throw new IllegalStateException("a model may have " + NetworkPlan.MAX_NETWORKS + " networks");
    }
    NetworkPlan<S, T> network =
        new NetworkPlan<>(
            this,
            name,
            networks.size(),
            StagePlan.agents(from, "be linked"),
            StagePlan.agents(to, "be linked"));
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
    claim(stageNames, "stage", name);
    StagePlan stage = new StagePlan(this, name, false);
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
  public Tally tally() {
    checkOpen();
    Sum.OfTally tally = new Sum.OfTally(sums.size());
    sums.add(tally);
    return tally;
  }

  @Override
  public void observe(String name, Measure measure) {
    claim(columnNames, "observation", name);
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

  void checkOpen() {
    if (closed) {
      throw new IllegalStateException("declarations belong in define(), not in a rule");
    }
  }

  void close() {
    closed = true;
    if (species.isEmpty() && layers.isEmpty()) {
      throw new IllegalStateException("a model needs a species or a layer");
    }
    if (!delivery.interactions().isEmpty()) {
      stages.add(0, delivery);
    }
    IntStream.range(0, stages.size()).forEach(place -> stages.get(place).number(place));
    IntStream.range(0, species.size()).forEach(place -> species.get(place).number(place));
    IntStream.range(0, layers.size())
        .forEach(place -> layers.get(place).number(species.size() + place));
    for (StagePlan stage : stages) {
      for (Interaction interaction : stage.interactions()) {
        if (interaction instanceof RequestPlan<?, ?, ?> request) {
          request.checkComplete();
        }
      }
    }
  }

  /** Configs are read without regard to case, so names must differ by more than that. */
  private void claim(Set<String> taken, String kind, String name) {
    checkOpen();
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "the "
              + kind
              + " name \""
              + name
              + "\" must be a letter, then up to 63 letters, digits, - or _");
    }
    if (!taken.add(name.toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "the " + kind + " name \"" + name + "\" is already in use");
    }
  }
}
