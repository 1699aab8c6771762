package org.ghostgrid.core.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.model.Grouping;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Values;
import org.ghostgrid.model.Zones;
import org.jspecify.annotations.Nullable;

/**
 * Takes the census in each of some zones, so that whatever the model observes can be told by zone.
 */
public final class ZoneCensus {
  public static final int MAX_GROUPS = 10_000;

  /**
   * One zone in one step.
   *
   * @param observed null for one that reads a tally, which has no place
   */
  public record Row(String zone, List<Long> counts, List<@Nullable Double> observed) {}

  private final String name;
  private final Zones zones;

  // Each has a measure for each zone.
  private final Map<SpeciesPlan<?>, List<Measure>> counts = new LinkedHashMap<>();
  private final Map<Sum, List<Measure>> sums = new LinkedHashMap<>();
  private final Map<Statistic, List<Measure>> statistics = new LinkedHashMap<>();

  /** Declares the values that it needs, after the model's own. */
  ZoneCensus(
      String name,
      Zones zones,
      Declarations model,
      List<SpeciesPlan<?>> stored,
      List<Sum> ownSums,
      List<ValuesPlan> ownValues) {
    this.name = name;
    this.zones = zones;
    for (Sum sum : ownSums) {
      if (sum instanceof Sum.OverSpecies over) {
        sums.put(
            sum,
            byZone(model, over.species(), over.value(), 1, (state, x, y) -> 0).stream()
                .map(Values::sum)
                .toList());
      }
    }
    ownValues.stream()
        .filter(values -> !values.statistics().isEmpty())
        .forEach(values -> declare(values, model));
    for (SpeciesPlan<?> species : stored) {
      // A mean over cells divides by their count.
      if (!(species instanceof LayerPlan)
          || ownSums.stream()
              .anyMatch(
                  sum -> sum instanceof Sum.OverSpecies over && over.species().equals(species))) {
        counts.put(
            species,
            byZone(model, species, state -> 0, 1, (state, x, y) -> 0).stream()
                .map(Values::count)
                .toList());
      }
    }
  }

  @SuppressWarnings("unchecked")
  private void declare(ValuesPlan own, Declarations model) {
    List<Values> groups =
        byZone(
            model,
            own.species(),
            (ToDoubleFunction<Record>) own.value(),
            own.groups(),
            (Grouping<Record>) own.grouping());
    for (Statistic statistic : own.statistics()) {
      statistics.put(
          statistic,
          IntStream.range(0, groups.size() / own.groups())
              .mapToObj(zone -> statistic.of(groups.get(zone * own.groups() + statistic.group())))
              .toList());
    }
  }

  @SuppressWarnings("unchecked")
  private List<Values> byZone(
      Declarations model,
      SpeciesPlan<?> species,
      ToDoubleFunction<Record> value,
      int groups,
      Grouping<Record> grouping) {
    long all = (long) groups * zones.count();
    model.require(
        all <= MAX_GROUPS,
        "the %s zones of %s, times the %s groups of a measure, may be at most 10,000"
            .formatted(zones.count(), name, groups));
    return model.values(
        (Species<Record>) species,
        value,
        (int) Math.min(MAX_GROUPS, all),
        (state, x, y) -> {
          int zone = zones.at(x, y);
          int group = grouping.groupOf(state, x, y);
          return zone < 0 || group < 0 ? -1 : zone * groups + group;
        });
  }

  public String name() {
    return name;
  }

  /** From the census of the world. */
  public List<Row> rows(Plan plan, CensusValues world) {
    try {
      return IntStream.range(0, zones.count()).mapToObj(zone -> row(zone, plan, world)).toList();
    } catch (Throwable e) {
      throw ModelFault.of(e, "in step " + world.step() + ", observing the zones of " + name);
    }
  }

  private Row row(int zone, Plan plan, CensusValues world) {
    long[] members = new long[plan.stored().size()];
    double[] totals = new double[plan.sums().size()];
    // The model's own come first.
    double[] measured = new double[statistics.size()];
    counts.forEach(
        (species, byZone) -> members[species.index()] = (long) byZone.get(zone).in(world));
    sums.forEach((sum, byZone) -> totals[sum.slot()] = byZone.get(zone).in(world));
    statistics.forEach(
        (statistic, byZone) -> measured[statistic.slot()] = byZone.get(zone).in(world));
    List<@Nullable Double> observed = new ArrayList<>();
    for (Plan.Observation observation : plan.observations()) {
      CensusValues census =
          new CensusValues(world.step(), members, totals, measured, world.globals());
      double value = observation.measure().in(census);
      observed.add(census.hasGivenTally() ? null : value);
    }
    return new Row(
        zones.name(zone),
        LongStream.of(members).limit(plan.species().size()).boxed().toList(),
        observed);
  }
}
