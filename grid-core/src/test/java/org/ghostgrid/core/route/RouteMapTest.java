package org.ghostgrid.core.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drawn networks, against Dijkstra's search and a search of every junction. */
class RouteMapTest {
  /** Some of a lattice's sides and diagonals, so that ties and separate parts are common. */
  private static List<double[]> draw(SplittableRandom random) {
    int side = random.nextInt(2, 14);
    double kept = random.nextDouble(0.3, 1);
    List<double[]> lines = new ArrayList<>(List.<double[]>of(new double[] {0, 0, 1, 0}));
    for (int x = 0; x < side; x++) {
      for (int y = 0; y < side; y++) {
        for (int[] way : new int[][] {{1, 0}, {0, 1}, {1, 1}, {5, -2}}) {
          if (random.nextDouble() < (way[0] + way[1] == 1 ? kept : 0.05)) {
            lines.add(new double[] {x, y, x + way[0], y + way[1]});
          }
        }
      }
    }
    return lines;
  }

  private static double[][] lengths(RouteMap map, List<Road> roads) {
    double[][] lengths = new double[map.junctions()][map.junctions()];
    Stream.of(lengths).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    for (Road road : roads) {
      double[] line = road.points();
      int from = nearest(map, line[0], line[1]);
      int to = nearest(map, line[2], line[3]);
      double cost =
          Double.isNaN(road.cost())
              ? Math.hypot(line[2] - line[0], line[3] - line[1])
              : road.cost();
      lengths[from][to] = Math.min(lengths[from][to], cost);
      if (!road.isOneWay()) {
        lengths[to][from] = Math.min(lengths[to][from], cost);
      }
    }
    return lengths;
  }

  private static int nearest(RouteMap map, double x, double y) {
    return IntStream.range(0, map.junctions())
        .boxed()
        .min(
            Comparator.comparingDouble(
                at -> (map.x(at) - x) * (map.x(at) - x) + (map.y(at) - y) * (map.y(at) - y)))
        .orElseThrow();
  }

  /** From each junction to the goal. */
  private static double[] dijkstra(double[][] lengths, int goal) {
    double[] distances = new double[lengths.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[goal] = 0;
    Set<Integer> open = IntStream.range(0, lengths.length).boxed().collect(Collectors.toSet());
    while (!open.isEmpty()) {
      int at = Collections.min(open, Comparator.comparingDouble(one -> distances[one]));
      open.remove(at);
      open.forEach(
          other ->
              distances[other] = Math.min(distances[other], distances[at] + lengths[other][at]));
    }
    return distances;
  }

  private static Road road(double[] line, double oneWay, boolean hasCost, SplittableRandom random) {
    double[] points =
        random.nextBoolean() ? line : new double[] {line[2], line[3], line[0], line[1]};
    return new Road(
        points, random.nextDouble() < oneWay, hasCost ? random.nextInt(1, 5) : Double.NaN, false);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.3, false", "0, true", "0.6, true", "1, true"})
  void distancesAndNextJunctionsAreDijkstras(double oneWay, boolean hasCosts) {
    for (long seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Road> lines =
          draw(random).stream().map(line -> road(line, oneWay, hasCosts, random)).toList();
      RouteMap map = RouteMap.of(lines);
      double[][] lengths = lengths(map, lines);
      int goal = random.nextInt(map.junctions());
      double[] expected = dijkstra(lengths, goal);
      for (int from = 0; from < expected.length; from++) {
        double[] edges = lengths[from];
        double whole = expected[from];
        int next =
            IntStream.range(0, edges.length)
                .filter(other -> Math.abs(edges[other] + expected[other] - whole) < 1e-9)
                .findFirst()
                .orElse(from);
        assertThat(map.distance(from, goal))
            .as("with seed %d", seed)
            .isCloseTo(whole, within(1e-5));
        assertThat(map.next(from, goal)).as("with seed %d", seed).isEqualTo(next);
      }
      for (int k = 0; k < 50; k++) {
        double x = random.nextInt(-4, 34) / 2.0;
        double y = random.nextInt(-4, 34) / 2.0;
        assertThat(map.nearest(x, y)).as("with seed %d", seed).isEqualTo(nearest(map, x, y));
      }
    }
  }

  @Test
  void linesMeetWhereTheyShareAPointAndNotWhereTheyCross() {
    RouteMap map =
        RouteMap.of(
            List.of(
                new Road(0, 0, 3, 4, 6, 0, 6, 0, 9, 0),
                new Road(6, 0, 6, 9),
                new Road(0, 3, 9, 3)));
    assertThat(map.partSizes()).containsExactly(4, 2);
    assertThat(map.distance(0, map.nearest(6, 9))).isEqualTo(19);
    assertThat(map.distance(0, map.nearest(9, 3))).isInfinite();
  }
}
