package org.ghostgrid.core.plan;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ghostgrid.core.inspect.SpaceUse;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.RowLayout;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;

/**
 * A model, defined for one world, one seed and one set of parameter values. Peers in one JVM may
 * share it.
 *
 * @param files the keys of the tables and routes that it reads
 * @param stages those of a step, and then those of the setup
 * @param usesPlaces whether its code reads or changes a position; it reads the code when first
 *     asked
 */
public record Plan(
    Space space,
    List<Parameter> parameters,
    List<String> files,
    List<RouteMap> routes,
    List<SpeciesPlan<?>> species,
    List<LayerPlan<?>> layers,
    List<NetworkPlan<?, ?>> networks,
    List<StagePlan> stages,
    List<Sum> sums,
    List<ValuesPlan> values,
    List<ZoneCensus> zones,
    List<GlobalPlan<?>> globals,
    List<EventsPlan<?>> events,
    List<Observation> observations,
    List<Predicate<Census>> stopConditions,
    BooleanSupplier usesPlaces) {
  /**
   * A parameter that a model declared, with the value it has in this run: a {@link Double}, {@link
   * Integer}, {@link Boolean}, {@link String} or enum.
   */
  public record Parameter(String name, Object byDefault, Object value, String meaning) {}

  /** A column of the series. */
  public record Observation(String name, Measure measure) {}

  static final double MAX_RADIUS = 1e18;

  /** The world of a model that needs none. It serves only for pictures. */
  public static final Rect NO_SPACE = new Rect(0, 0, 1, 1);

  /**
   * Runs the model's {@code define}. Values for parameters that it does not declare are ignored.
   *
   * @throws BadParameters if the model refuses the values
   * @throws org.ghostgrid.core.transport.RunFailure if the model throws, or declares nonsense
   */
  public static Plan of(Model model, Space space, ModelInputs inputs) {
    Declarations declared = new Declarations(space, inputs, once(() -> SpaceUse.usesPlaces(model)));
    try {
      model.define(declared);
      declared.close();
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      // After a refused value, a throw is most likely its consequence.
      if (declared.isSound()) {
        throw ModelFault.of(e, "while being defined");
      }
      throw new BadParameters(declared.problems, declared.absentFiles, null);
    }
    if (!declared.isSound()) {
      throw new BadParameters(declared.problems, declared.absentFiles, declared.plan());
    }
    return declared.plan();
  }

  /** For the default seed. */
  public static Plan of(Model model, Space space, Map<String, ?> given) {
    return of(model, space, ModelInputs.of(given, ModelInputs.DEFAULT_SEED));
  }

  private static BooleanSupplier once(BooleanSupplier slow) {
    Map<Boolean, Boolean> known = new ConcurrentHashMap<>();
    return () -> known.computeIfAbsent(true, unused -> slow.getAsBoolean());
  }

  /** How many measures of values there are. */
  public int statistics() {
    return values.stream().mapToInt(one -> one.statistics().size()).sum();
  }

  public List<HistogramPlan> histograms() {
    return values.stream().flatMap(one -> one.histograms().stream()).toList();
  }

  public List<Record> firstGlobals() {
    return globals.stream().<Record>map(GlobalPlan::first).toList();
  }

  /** The first thing declared, if any, that needs all peers to be in the same stage. */
  public Optional<String> needOfLockstep() {
    return Stream.of(
            stages.stream().flatMap(stage -> StageChecks.needOfLockstep(stage).stream()),
            zones.stream().map(one -> "zones"),
            values.stream().map(one -> "values()"),
            events.stream().map(one -> "events()"),
            layers.stream().filter(one -> one.counted() != null).map(one -> "countLayer()"))
        .flatMap(needs -> needs)
        .findFirst();
  }

  /** All that a peer keeps a store for: the species, then the layers. */
  public List<SpeciesPlan<?>> stored() {
    return Stream.concat(species.stream(), layers.stream()).toList();
  }

  public boolean isLinked(SpeciesPlan<?> species) {
    return networks.stream()
        .anyMatch(network -> network.from().equals(species) || network.to().equals(species));
  }

  public boolean getsMessages(SpeciesPlan<?> species) {
    return stages.stream().anyMatch(stage -> stage.deliversMessages() && stage.runs(species));
  }

  /**
   * Whether where agents stand hardly matters: they meet only by links, ids and pools, or are in
   * the unit square and never look.
   */
  public boolean needsNoSpace() {
    boolean meetsAnywhere =
        !networks.isEmpty() || stages.stream().anyMatch(stage -> !stage.interactions().isEmpty());
    return meetsAnywhere ? !declaresSpace() : space.bounds().equals(NO_SPACE) && ignoresSpace();
  }

  /** Whether nothing that it declares or does has to do with places. */
  public boolean ignoresSpace() {
    return !declaresSpace() && !usesPlaces.getAsBoolean();
  }

  private boolean declaresSpace() {
    return !sights().isEmpty()
        || !layers.isEmpty()
        || !routes.isEmpty()
        || !zones.isEmpty()
        || species.stream().anyMatch(one -> one.startingCells() != null)
        || turns().stream().anyMatch(one -> one.isBounded() || usesPlaces.getAsBoolean());
  }

  /** The species and layers whose code may look at one. */
  public List<SpeciesPlan<?>> viewersOf(SpeciesPlan<?> seen) {
    return stored().stream()
        .filter(viewer -> stages.stream().anyMatch(stage -> stage.shows(viewer, seen)))
        .toList();
  }

  /** How far from a peer's own agents it needs ghosts of a species, for sights up to a radius. */
  public double ghostDepth(SpeciesPlan<?> seen, double radius) {
    return radius
        + seen.extent()
        + viewersOf(seen).stream().mapToDouble(SpeciesPlan::extent).max().orElse(0);
  }

  public List<TurnsPlan> turns() {
    return stages.stream().flatMap(stage -> Stream.ofNullable(stage.turns())).toList();
  }

  /** The cells that {@link org.ghostgrid.model.Actor#here} means for an agent. */
  public CellGrid cells() {
    return Stream.concat(
            layers.stream().map(LayerPlan::grid),
            species.stream().flatMap(one -> Stream.ofNullable(one.startingCells())))
        .max(Comparator.comparingLong(CellGrid::cells))
        .orElseGet(() -> CellGrid.of(space, 1));
  }

  public List<SightPlan<?>> sights() {
    return stages.stream().flatMap(stage -> stage.sights().stream()).toList();
  }

  /** The longest sight on a species in any stage; 0 if there is none. */
  public double longestSight(SpeciesPlan<?> seen) {
    return sights().stream()
        .filter(sight -> sight.seen().index() == seen.index())
        .mapToDouble(SightPlan::radius)
        .max()
        .orElse(0);
  }

  /** The longest sight of all, which is the automatic ghost depth. */
  public double longestSight() {
    return sights().stream().mapToDouble(SightPlan::radius).max().orElse(0);
  }

  public List<Sum.OverSpecies> sumsOver(SpeciesPlan<?> of) {
    return sums.stream()
        .filter(Sum.OverSpecies.class::isInstance)
        .map(Sum.OverSpecies.class::cast)
        .filter(sum -> sum.species().index() == of.index())
        .toList();
  }

  public RowLayout rows(SpeciesPlan<?> of) {
    return new RowLayout(space, longestSight(of));
  }

  /** What two peers must have in common to read each other's bytes, by a name for each part. */
  public Map<String, String> schema() {
    Map<String, String> schema = new LinkedHashMap<>();
    species.forEach(one -> schema.put("species " + one.index(), one.name() + one.codec().schema()));
    layers.forEach(
        one ->
            schema.put(
                "layer " + one.index(),
                one.name()
                    + one.codec().schema()
                    + one.grid().columns().cells()
                    + "x"
                    + one.grid().rows().cells()));
    networks.forEach(
        one ->
            schema.put(
                "network " + one.index(),
                one.name()
                    + ": "
                    + one.from().name()
                    + (one.isDirected() ? ">" : "-")
                    + one.to().name()));
    stages.forEach(
        stage -> schema.put("stage " + stage.index(), stage.name() + ": " + stage.schema()));
    schema.put(
        "observations",
        observations.stream().map(Observation::name).toList() + " from " + sums.size() + " sums");
    globals.forEach(one -> schema.put("global " + one.index(), one.codec().schema()));
    events.forEach(one -> schema.put("events " + one.index(), one.name() + one.codec().schema()));
    for (ValuesPlan one : values) {
      schema.put(
          "values " + values.indexOf(one),
          "%s in %s groups, with %s measures and %s"
              .formatted(
                  one.species().name(), one.groups(), one.statistics().size(), one.histograms()));
    }
    return schema;
  }

  /** Whether a species is ever put in the order of its places, which takes a copy of its states. */
  public boolean sorts(SpeciesPlan<?> kind) {
    return stages.stream().anyMatch(stage -> stage.hasSightOn(kind) || stage.gainsBySorting(kind));
  }
}
