package org.ghostgrid.core.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.LongStream;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacingTest {
  private static final Space SPACE = new Space(new Rect(0, 0, 40, 30), false, false);

  private record Spot(long index, double x, double y) {}

  /** Asserts that two parts of the world get between them what the whole gets. */
  private static List<Spot> scatter(Population population) {
    List<Spot> whole = inside(SPACE.bounds(), population);
    List<Spot> parts = new ArrayList<>(inside(new Rect(0, 0, 3.5, 30), population));
    parts.addAll(inside(new Rect(3.5, 0, 40, 30), population));
    assertThat(new HashSet<>(parts)).isEqualTo(new HashSet<>(whole));
    assertThat(parts.stream().mapToLong(Spot::index).sorted().toArray())
        .isEqualTo(LongStream.range(0, population.count()).toArray());
    return whole;
  }

  private static List<Spot> inside(Rect area, Population population) {
    List<Spot> spots = new ArrayList<>();
    PopulationScatter.within(
        area, SPACE, 3, 0, population, (index, x, y) -> spots.add(new Spot(index, x, y)));
    return spots;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 599, 600})
  void eachHasTheCentreOfACellOfItsRegionToItself(int count) {
    Rect region = new Rect(0, 10, 30, 30);
    Population plain = new Population(0, count, region);
    CellPlacing cells = new CellPlacing(CellGrid.of(SPACE, 1), plain, SPACE);
    assertThat(cells.cells()).isEqualTo(600);
    assertThat(scatter(plain.with(cells)))
        .allMatch(spot -> region.contains(spot.x, spot.y) && spot.x % 1 == 0.5 && spot.y % 1 == 0.5)
        .map(spot -> List.of(spot.x, spot.y))
        .doesNotHaveDuplicates();
  }

  @Test
  void aDensityGivesEachOfItsCellsItsShare() {
    double[] weights = {0, 1, 1000, 10, 0, 300, 0.01, 689};
    Population plain = new Population(0, 40_000, SPACE.bounds());
    DensityPlacing density =
        new DensityPlacing(new DensityPlacing.Raster(SPACE.bounds(), 4, 2, weights), plain, SPACE);
    int[] counts = new int[weights.length];
    scatter(plain.with(density))
        .forEach(spot -> counts[(int) (spot.y / 15) * 4 + (int) (spot.x / 10)]++);
    for (int cell = 0; cell < counts.length; cell++) {
      double expected = 20 * weights[cell];
      assertThat((double) counts[cell])
          .as("in cell %d", cell)
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }
}
