package org.ghostgrid.core.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ghostgrid.model.Grouping;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Values;

/** A declared number for each agent of a species, and what is measured of it in each group. */
public final class ValuesPlan {
  private static final int MAX_GROUPS = 10_000;
  private static final int MAX_BINS = 100_000;

  private final Declarations model;
  private final SpeciesPlan<?> species;
  private final ToDoubleFunction<?> value;
  private final int groups;
  private final Grouping<?> grouping;
  private final List<Statistic> statistics = new ArrayList<>();
  private final List<HistogramPlan> histograms = new ArrayList<>();

  ValuesPlan(
      Declarations model,
      SpeciesPlan<?> species,
      ToDoubleFunction<?> value,
      int groups,
      Grouping<?> grouping) {
    model.require(
        groups >= 1 && groups <= MAX_GROUPS,
        "the values of " + species.name() + " need from 1 to 10,000 groups, not " + groups);
    this.model = model;
    this.species = species;
    this.value = value;
    this.groups = Math.max(1, Math.min(MAX_GROUPS, groups));
    this.grouping = grouping;
  }

  public SpeciesPlan<?> species() {
    return species;
  }

  public ToDoubleFunction<?> value() {
    return value;
  }

  public int groups() {
    return groups;
  }

  public Grouping<?> grouping() {
    return grouping;
  }

  public List<Statistic> statistics() {
    return statistics;
  }

  public List<HistogramPlan> histograms() {
    return histograms;
  }

  List<Values> byGroup() {
    return IntStream.range(0, groups).<Values>mapToObj(Group::new).toList();
  }

  private final class Group implements Values {
    private final int group;

    Group(int group) {
      this.group = group;
    }

    @Override
    public Measure count() {
      return declare(Statistic.Kind.COUNT, 0);
    }

    @Override
    public Measure sum() {
      return declare(Statistic.Kind.SUM, 0);
    }

    @Override
    public Measure min() {
      return declare(Statistic.Kind.MIN, 0);
    }

    @Override
    public Measure max() {
      return declare(Statistic.Kind.MAX, 0);
    }

    @Override
    public Measure quantile(double share) {
      model.require(share >= 0 && share <= 1, "a quantile needs a share from 0 to 1, not " + share);
      return declare(Statistic.Kind.QUANTILE, share);
    }

    @Override
    public Measure gini() {
      return declare(Statistic.Kind.GINI, 0);
    }

    private Measure declare(Statistic.Kind kind, double share) {
      Statistic statistic = new Statistic(model.nextStatisticSlot(), group, kind, share);
      statistics.add(statistic);
      return statistic;
    }

    @Override
    public void histogram(String name, double from, double to, int bins) {
      model.claim("histogram", name);
      model.require(
          from < to && Double.isFinite((to - from) * bins) && bins >= 1 && bins <= MAX_BINS,
          "the histogram %s needs a range from low to high and 1 to 100,000 bins, not %s to %s in %s"
              .formatted(name, from, to, bins));
      histograms.add(new HistogramPlan(name, group, from + 0.0, to + 0.0, bins));
    }
  }
}
