package org.ghostgrid.core.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.jspecify.annotations.Nullable;

/** A declared stage: its rules, sights and interactions. */
public final class StagePlan implements Stage {
  /** A rule that is known to be that of {@link Stage#diffuse}, with its sight. */
  public record Diffusion(SightPlan<?> around, double part) {}

  /** When a stage runs. */
  enum Role {
    DELIVERY,
    STEP,
    SETUP
  }

  private static final int MAX_SIGHT_CELLS = 10_000;

  private final Declarations model;
  private final String name;
  private Role role;
  private @Nullable TurnsPlan turns;
  private final Map<SpeciesPlan<?>, Consumer<Agent<Record>>> rules = new LinkedHashMap<>();
  private final List<SightPlan<?>> sights = new ArrayList<>();
  private final List<WalkPlan<?, ?>> walks = new ArrayList<>();
  private final List<Interaction> interactions = new ArrayList<>();
  private final Map<SpeciesPlan<?>, Diffusion> diffusions = new HashMap<>();
  private final List<PoolPlan<?>> pools = new ArrayList<>();
  private final List<ChoicePlan<?>> choices = new ArrayList<>();
  private final StageTiming timing = new StageTiming();
  private int index;

  StagePlan(Declarations model, String name, Role role) {
    this.model = model;
    this.name = name;
    this.role = role;
  }

  @Override
  public <S extends Record> Stage each(Species<S> species, Consumer<Agent<S>> rule) {
    checkOpen();
    if (rules.putIfAbsent(SpeciesPlan.of(species), Interaction.erase(rule)) != null) {
      throw new IllegalStateException(
          "stage " + name + " already has a rule for " + species.name());
    }
    return this;
  }

  @Override
  public Stage every(int steps) {
    if (isSetup()) {
      throw runsOnce();
    }
    model.require(steps >= 1, "stage " + name + " must run every 1 or more steps, not " + steps);
    timing.addPeriod(steps);
    return this;
  }

  @Override
  public Stage when(Predicate<Census> condition) {
    checkOpen();
    timing.addCondition(condition);
    return this;
  }

  @Override
  public Stage takeCensus() {
    checkOpen();
    timing.takeCensus();
    return this;
  }

  @Override
  public <S extends Record> Stage choose(
      Species<S> species, Predicate<S> test, Measure count, ToDoubleFunction<S> priority) {
    checkOpen();
    if (chooses(SpeciesPlan.of(species))) {
      throw new IllegalStateException("stage " + name + " already chooses among " + species.name());
    }
    choices.add(new ChoicePlan<>(SpeciesPlan.of(species), test, count, priority));
    return this;
  }

  @Override
  public <T extends Record> Pool<T> pool(Species<T> species, Predicate<T> test) {
    return addPool(species, test, null);
  }

  @Override
  public <T extends Record> Pool<T> pool(
      Species<T> species, Predicate<T> test, ToDoubleFunction<T> weight) {
    return addPool(species, test, Objects.requireNonNull(weight));
  }

  private <T extends Record> Pool<T> addPool(
      Species<T> species, Predicate<T> test, @Nullable ToDoubleFunction<T> weight) {
    checkOpen();
    PoolPlan<T> pool = new PoolPlan<>(this, pools.size(), SpeciesPlan.of(species), test, weight);
    pools.add(pool);
    return pool;
  }

  @Override
  public <S extends Record> Sight<S> sight(Species<S> seen, double radius) {
    return addSight(seen, SightPlan.Form.DISC, checked(seen, radius), null);
  }

  @Override
  public <S extends Record> Sight<S> square(Species<S> seen, double radius) {
    agents(seen, "be seen by a distance; give square() a Layer and a whole number of cells");
    return addSight(seen, SightPlan.Form.SQUARE, checked(seen, radius), null);
  }

  @Override
  public <C extends Record> Sight<C> square(Layer<C> seen, int cells) {
    return addSight(seen, SightPlan.Form.SQUARE, lengthOf(seen, cells), null);
  }

  @Override
  public <C extends Record> Sight<C> cross(Layer<C> seen, int cells) {
    return addSight(seen, SightPlan.Form.CROSS, lengthOf(seen, cells), null);
  }

  private double lengthOf(Layer<?> seen, int cells) {
    model.require(
        cells >= 0 && cells <= MAX_SIGHT_CELLS,
        "the sight on %s in stage %s needs from 0 to 10,000 cells, not %s"
            .formatted(seen.name(), name, cells));
    return cells * ((LayerPlan<?>) seen).grid().longerSide();
  }

  private double checked(Species<?> seen, double radius) {
    // A radius nearly always comes from a parameter, so the config takes the blame.
    model.require(
        radius >= 0 && radius <= Plan.MAX_RADIUS,
        "the sight on "
            + seen.name()
            + " in stage "
            + name
            + " needs a radius from 0 to 1e18, not "
            + radius);
    return radius;
  }

  @Override
  public <S extends Record> Sight<S> sameCell(Species<S> seen, double cellSize) {
    CellGrid grid = model.grid("the sight on " + seen.name() + " in stage " + name, cellSize);
    return addSight(
        agents(seen, "be seen by sameCell(); use a sight of radius 0"),
        SightPlan.Form.SAME_CELL,
        grid.longerSide(),
        grid);
  }

  private <S extends Record> Sight<S> addSight(
      Species<S> seen, SightPlan.Form form, double radius, @Nullable CellGrid cells) {
    SightPlan<S> sight =
        new SightPlan<>(model.nextSightIndex(), this, SpeciesPlan.of(seen), form, radius, cells);
    sights.add(sight);
    return sight;
  }

  @Override
  public <S extends Record, T extends Record> Walk<S, T> outgoing(Network<S, T> network) {
    NetworkPlan<S, T> links = NetworkPlan.of(network);
    return addWalk(new WalkPlan<>(this, links.outLane(), links.inLane(), links.from(), links.to()));
  }

  @Override
  public <S extends Record, T extends Record> Walk<T, S> incoming(Network<S, T> network) {
    NetworkPlan<S, T> links = NetworkPlan.of(network);
    return addWalk(new WalkPlan<>(this, links.inLane(), links.outLane(), links.to(), links.from()));
  }

  private <S extends Record, T extends Record> Walk<S, T> addWalk(WalkPlan<S, T> walk) {
    checkOpen();
    walks.add(walk);
    return walk;
  }

  @Override
  public <S extends Record, T extends Record, P extends Record> RequestPlan<S, T, P> request(
      Species<S> asker, Species<T> target, Class<P> payload) {
    checkOpen();
    RequestPlan<S, T, P> request =
        new RequestPlan<>(
            this,
            agents(asker, "ask or get messages"),
            SpeciesPlan.of(target),
            RecordCodec.of(payload));
    interactions.add(request);
    return request;
  }

  @Override
  public <S extends Record, T extends Record, P extends Record> Pair<S, T, P> pair(
      Species<S> proposer,
      Species<T> target,
      Class<P> terms,
      Pair.Effect<S, T, P> onProposer,
      Pair.Effect<T, S, P> onTarget) {
    checkOpen();
    PairPlan<S, T, P> pair =
        new PairPlan<>(
            this,
            agents(proposer, "pair"),
            agents(target, "pair"),
            RecordCodec.of(terms),
            onProposer,
            onTarget);
    interactions.add(pair);
    return pair;
  }

  @Override
  public Stage diffuse(Layer<RealCell> layer, double part) {
    model.require(
        part >= 0 && part <= 1,
        "diffuse() of %s needs a part from 0 to 1, not %s".formatted(layer.name(), part));
    Stage.super.diffuse(layer, part);
    diffusions.put(SpeciesPlan.of(layer), new Diffusion(sights.get(sights.size() - 1), part));
    return this;
  }

  static <S extends Record> SpeciesPlan<S> agents(Species<S> species, String what) {
    if (species instanceof LayerPlan) {
      throw new IllegalArgumentException("the cells of " + species.name() + " cannot " + what);
    }
    return SpeciesPlan.of(species);
  }

  /** Its place in the step. */
  public int index() {
    return index;
  }

  void number(int place) {
    index = place;
  }

  public String name() {
    return name;
  }

  /** Whether this is the stage that a model with messages gets, before its own. */
  public boolean deliversMessages() {
    return role == Role.DELIVERY;
  }

  public boolean isSetup() {
    return role == Role.SETUP;
  }

  void makeSetup() {
    checkOpen();
    if (timing.hasPeriod()) {
      throw runsOnce();
    }
    role = Role.SETUP;
  }

  private RuntimeException runsOnce() {
    return new IllegalStateException("the setup " + name + " runs once, so it takes no every()");
  }

  /** Makes this a stage whose agents act one at a time. */
  TurnsPlan makeTurns() {
    turns = new TurnsPlan(model, this);
    return turns;
  }

  /** Null if its agents act at once. */
  public @Nullable TurnsPlan turns() {
    return turns;
  }

  public StageTiming timing() {
    return timing;
  }

  public List<PoolPlan<?>> pools() {
    return pools;
  }

  public List<ChoicePlan<?>> choices() {
    return choices;
  }

  public boolean chooses(SpeciesPlan<?> species) {
    for (ChoicePlan<?> choice : choices) {
      if (choice.species().equals(species)) {
        return true;
      }
    }
    return false;
  }

  public @Nullable Consumer<Agent<Record>> rule(SpeciesPlan<?> species) {
    return rules.get(species);
  }

  public List<SightPlan<?>> sights() {
    return sights;
  }

  public List<WalkPlan<?, ?>> walks() {
    return walks;
  }

  public List<Interaction> interactions() {
    return interactions;
  }

  public @Nullable Diffusion diffusion(SpeciesPlan<?> layer) {
    return diffusions.get(layer);
  }

  /** Whether any ask gets a verdict. */
  public boolean hasAnswers() {
    return interactions.stream().anyMatch(kind -> kind.answer() != null);
  }

  public boolean hasPairs() {
    return interactions.stream().anyMatch(PairPlan.class::isInstance);
  }

  /** Whether the stage reads agents of a species, by a sight or along links. */
  public boolean sees(SpeciesPlan<?> species) {
    return hasSightOn(species) || walksTo(species);
  }

  public boolean walksTo(SpeciesPlan<?> species) {
    return walks.stream().anyMatch(walk -> walk.seen().equals(species));
  }

  public boolean hasSightOn(SpeciesPlan<?> species) {
    return sights.stream().anyMatch(sight -> sight.seen().equals(species));
  }

  /** Whether any code of this stage may run for agents of a species. */
  public boolean runs(SpeciesPlan<?> species) {
    return rules.containsKey(species)
        || (turns != null && turns.touched().contains(species))
        || interactions.stream().anyMatch(kind -> kind.target().equals(species));
  }

  /** Whether the stage reads or changes agents of a species. */
  public boolean involves(SpeciesPlan<?> species) {
    return runs(species) || sees(species);
  }

  /**
   * Whether agents of a species look at a layer or take turns by place, which is quickest in the
   * order of their places.
   */
  public boolean gainsBySorting(SpeciesPlan<?> species) {
    if (species instanceof LayerPlan || walksTo(species)) {
      return false;
    }
    return turns == null
        ? sights.stream()
            .anyMatch(sight -> sight.seen() instanceof LayerPlan && shows(species, sight.seen()))
        : turns.isBounded() && runs(species);
  }

  /** Whether any code of this stage, run for the one species, may look at the other. */
  public boolean shows(SpeciesPlan<?> viewer, SpeciesPlan<?> seen) {
    return runs(viewer)
        && sights.stream().anyMatch(sight -> sight.seen().equals(seen) && sight.isOpenTo(viewer));
  }

  void checkOpen() {
    model.checkOpen();
  }

  String schema() {
    return "rules "
        + rules.keySet().stream().map(SpeciesPlan::name).toList()
        + " sights "
        + sights.stream().map(SightPlan::schema).toList()
        + " walks "
        + walks.stream().map(WalkPlan::lane).toList()
        + " asks "
        + interactions.stream().map(Interaction::schema).collect(Collectors.joining(", ", "[", "]"))
        + Stream.of(
                timing.calls().stream(),
                Stream.of("setup()").filter(call -> isSetup()),
                Stream.ofNullable(turns).map(TurnsPlan::schema),
                pools.stream().map(pool -> "pool(" + pool.species().name() + ")"),
                choices.stream().map(choice -> "choose(" + choice.species().name() + ")"))
            .flatMap(calls -> calls)
            .map(call -> " " + call)
            .collect(Collectors.joining());
  }
}
