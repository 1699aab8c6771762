package org.ghostgrid.core.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScatterTest {
  private static final Rect REGION = new Rect(-30, 10, 70, 60);

  private record Spot(long index, double x, double y) {}

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 64, 65, 1000, 40_000})
  void numbersEachAgentOnceAndKeepsItInItsRegion(int count) {
    List<Spot> spots = scatter(REGION.grown(100), 1, 0, new Population(0, count, REGION));
    assertThat(spots.stream().mapToLong(Spot::index).sorted().toArray())
        .isEqualTo(LongStream.range(0, count).toArray());
    assertThat(spots).allMatch(spot -> REGION.contains(spot.x(), spot.y()));
  }

  @Test
  void fillsARegionOfOnePoint() {
    Rect point = new Rect(5, 20, Math.nextUp(5.0), Math.nextUp(20.0));
    assertThat(scatter(REGION, 1, 0, new Population(0, 500, point)))
        .hasSize(500)
        .allMatch(spot -> spot.x() == 5 && spot.y() == 20);
  }

  @Test
  void isNeitherLumpierNorSmootherThanChance() {
    int[] cells = new int[400];
    for (Spot spot : scatter(REGION, 2, 0, new Population(0, 100_000, REGION))) {
      cells[(int) ((spot.x() + 30) / 5) * 20 + (int) ((spot.y() - 10) / 2.5)]++;
    }
    double chiSquared =
        Arrays.stream(cells).mapToDouble(count -> (count - 250.0) * (count - 250) / 250).sum();
    // 399 degrees of freedom: three standard deviations either way.
    assertThat(chiSquared).isBetween(314.0, 484.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 50})
  void slicesTogetherMakeWhatOnePeerWould(int peers) {
    Population population = new Population(0, 20_000, REGION);
    List<Spot> joined = new ArrayList<>();
    for (Rect slice : Tiling.automatic(new Space(REGION.grown(13), false, false), peers).slices()) {
      joined.addAll(scatter(slice, 3, 1, population));
    }
    joined.sort(Comparator.comparingLong(Spot::index));
    assertThat(joined).isEqualTo(scatter(REGION, 3, 1, population));
  }

  @Test
  void followsTheSeedAndThePlaceInTheListButNotTheSpecies() {
    Population population = new Population(0, 10, REGION);
    assertThat(scatter(REGION, 1, 0, population))
        .isEqualTo(scatter(REGION, 1, 0, new Population(5, 10, REGION)))
        .doesNotContainAnyElementsOf(scatter(REGION, 2, 0, population))
        .doesNotContainAnyElementsOf(scatter(REGION, 1, 1, population));
  }

  /** Visiting all of these agents would take days. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void makesASmallShareOfAVastPopulation() {
    Population vast = new Population(0, 100_000_000_000_000L, new Rect(0, 0, 1e7, 1e7));
    assertThat(scatter(new Rect(4e6, 5e6 - 50, 4e6 + 100, 5e6 + 50), 1, 0, vast).size())
        .isBetween(9_700, 10_300);
  }

  private static List<Spot> scatter(Rect area, long seed, int ordinal, Population population) {
    List<Spot> spots = new ArrayList<>();
    PopulationScatter.within(
        area,
        new Space(population.region().grown(1), false, false),
        seed,
        ordinal,
        population,
        (index, x, y) -> spots.add(new Spot(index, x, y)));
    return spots;
  }
}
