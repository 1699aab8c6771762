package org.ghostgrid.runner.config;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.Population;

/**
 * The agents to scatter. Their order decides ids and positions, so it follows from what they are,
 * and not from the order of lines, the peers that run or the distribution.
 *
 * @param worldWide by species
 * @param regional by region's rectangle, then species, then region's rank
 */
public record Populations(List<Population> worldWide, List<Regional> regional) {
  /**
   * A peer's slice or a {@code region.K}.
   *
   * @param rank tells those with one rectangle apart: peers in order, then regions in order
   * @param owner the peer that gets its agents in agents mode
   */
  public record Region(Rect rect, long rank, OptionalInt owner) {
    static final Comparator<Rect> BY_CORNERS =
        Comparator.comparingDouble(Rect::x0)
            .thenComparingDouble(Rect::y0)
            .thenComparingDouble(Rect::x1)
            .thenComparingDouble(Rect::y1);
  }

  /** A population, and where it was declared. */
  public record Regional(Population population, Region region) {}

  public List<Population> all() {
    return Stream.concat(worldWide.stream(), regional.stream().map(Regional::population)).toList();
  }

  /** By a population's place in {@link #all}, the peer that it is given to, if any. */
  public Map<Integer, Integer> owners() {
    Map<Integer, Integer> owners = new HashMap<>();
    for (int i = 0; i < regional.size(); i++) {
      int ordinal = worldWide.size() + i;
      regional.get(i).region.owner.ifPresent(peer -> owners.put(ordinal, peer));
    }
    return owners;
  }

  /** In an order that keeps that of the populations, if they are numbered by it. */
  List<Region> regions() {
    return regional.stream()
        .map(Regional::region)
        .distinct()
        .sorted(
            Comparator.comparing(Region::rect, Region.BY_CORNERS).thenComparingLong(Region::rank))
        .toList();
  }

  long count(int species) {
    return all().stream()
        .filter(one -> one.species() == species)
        .mapToLong(Population::count)
        .sum();
  }

  /** With one population over the whole world in place of all of its species. */
  Populations replacing(Population population) {
    return new Populations(
        Stream.concat(
                worldWide.stream().filter(one -> one.species() != population.species()),
                Stream.of(population))
            .filter(one -> one.count() > 0)
            .sorted(Comparator.comparingInt(Population::species))
            .toList(),
        regional.stream().filter(one -> one.population.species() != population.species()).toList());
  }

  /** With each population of a species changed. */
  Populations changing(int species, UnaryOperator<Population> change) {
    UnaryOperator<Population> each = one -> one.species() == species ? change.apply(one) : one;
    return new Populations(
        worldWide.stream().map(each).toList(),
        regional.stream()
            .map(one -> new Regional(each.apply(one.population), one.region))
            .toList());
  }

  long total() {
    return all().stream().mapToLong(Population::count).sum();
  }
}
