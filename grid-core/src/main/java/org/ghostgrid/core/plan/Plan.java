package org.ghostgrid.core.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ghostgrid.core.space.RowLayout;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;

/**
 * A model, defined for one world and one set of parameter values. Peers in one JVM may share it.
 */
public record Plan(
    Space space,
    List<Parameter> parameters,
    List<SpeciesPlan<?>> species,
    List<LayerPlan<?>> layers,
    List<NetworkPlan<?, ?>> networks,
    List<StagePlan> stages,
    List<Sum> sums,
    List<Observation> observations,
    List<Predicate<Census>> stopConditions) {
  /** A parameter that a model declared, with the value it has in this run. */
  public record Parameter(
      String name, double byDefault, double value, boolean whole, String meaning) {}

  /** A column of the series. */
  public record Observation(String name, Measure measure) {}

  static final double MAX_RADIUS = 1e18;

  /**
   * Runs the model's {@code define}. Values for parameters that it does not declare are ignored.
   *
   * @throws BadParameters if the model refuses the values
   * @throws org.ghostgrid.core.transport.RunFailure if the model throws, or declares nonsense
   */
  public static Plan of(Model model, Space space, Map<String, Double> values) {
    Declarations declared = new Declarations(space, values);
    try {
      model.define(declared);
      declared.close();
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      // After a refused value, a throw is most likely its consequence.
      if (declared.problems.isEmpty()) {
        throw ModelFault.of(e, "while being defined");
      }
    }
    if (!declared.problems.isEmpty()) {
      throw new BadParameters(declared.problems);
    }
    return new Plan(
        space,
        List.copyOf(declared.parameters),
        List.copyOf(declared.species),
        List.copyOf(declared.layers),
        List.copyOf(declared.networks),
        List.copyOf(declared.stages),
        List.copyOf(declared.sums),
        List.copyOf(declared.observations),
        List.copyOf(declared.stopConditions));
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

  /** Whether agents meet only by links and messages, so that where they stand hardly matters. */
  public boolean needsNoSpace() {
    return sights().isEmpty()
        && layers.isEmpty()
        && (!networks.isEmpty() || stages.stream().anyMatch(StagePlan::deliversMessages));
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
                one.name() + ": " + one.from().name() + ">" + one.to().name()));
    stages.forEach(
        stage -> schema.put("stage " + stage.index(), stage.name() + ": " + stage.schema()));
    schema.put(
        "observations",
        observations.stream().map(Observation::name).toList() + " from " + sums.size() + " sums");
    return schema;
  }
}
