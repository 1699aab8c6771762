package org.ghostgrid.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.math.GraphGenerator.ScaleFree;
import org.ghostgrid.core.math.GraphGenerator.SmallWorld;
import org.ghostgrid.core.math.GraphGenerator.Uniform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphGeneratorTest {
  private static final int MANY = 50_000;

  /** Each vertex's neighbours. It fails at a loop or a double edge. */
  private static List<Set<Integer>> graph(GraphGenerator generator, int count, long key) {
    List<Set<Integer>> graph = Stream.<Set<Integer>>generate(HashSet::new).limit(count).toList();
    for (int vertex = 0; vertex < count; vertex++) {
      int from = vertex;
      generator.edgesOf(
          from,
          count,
          key,
          to ->
              assertThat(graph.get(from).add((int) to) && graph.get((int) to).add(from)).isTrue());
    }
    return graph;
  }

  private static int ends(List<Set<Integer>> graph) {
    return graph.stream().mapToInt(Set::size).sum();
  }

  private static double partWithDegree(List<Set<Integer>> graph, int degree) {
    return (double) graph.stream().filter(near -> near.size() == degree).count() / graph.size();
  }

  /** The part of the paths of two edges that a third closes. */
  private static double clustering(List<Set<Integer>> graph) {
    double closed = 0;
    double paths = 0;
    for (Set<Integer> near : graph) {
      paths += near.size() * (near.size() - 1.0);
      for (int one : near) {
        closed += (double) graph.get(one).stream().filter(near::contains).count();
      }
    }
    return closed / paths;
  }

  @Test
  void aRandomGraphHasPoissonDegreesAndHardlyATriangle() {
    List<Set<Integer>> graph = graph(new Uniform(6), MANY, 1);
    double expected = Math.exp(-6);
    for (int degree = 0; degree < 16; degree++) {
      assertThat(partWithDegree(graph, degree))
          .isCloseTo(expected, within(4 * Math.sqrt(expected / MANY)));
      expected *= 6.0 / (degree + 1);
    }
    assertThat(clustering(graph)).isLessThan(3e-4);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6})
  void everyPairOfARandomGraphHasTheSameChance(int count) {
    List<List<Set<Integer>>> graphs =
        IntStream.range(0, 4000).mapToObj(key -> graph(new Uniform(2), count, key)).toList();
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < from; to++) {
        int one = from;
        int other = to;
        assertThat((double) graphs.stream().filter(all -> all.get(one).contains(other)).count())
            .isCloseTo(4000 * 2.0 / (count - 1), within(125.0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.5, 1})
  void aSmallWorldLosesItsTrianglesAsBarratAndWeigtSay(double rewiring) {
    List<Set<Integer>> graph = graph(new SmallWorld(6, rewiring), MANY, 1);
    double variance = graph.stream().mapToDouble(near -> Math.pow(near.size() - 6, 2)).sum() / MANY;
    assertThat(ends(graph)).isEqualTo(6 * MANY);
    assertThat(variance).isCloseTo(3 * rewiring * (2 - rewiring), within(0.08));
    assertThat(clustering(graph))
        .isCloseTo(18 * Math.pow(1 - rewiring, 3) / (30 + variance), within(0.005));
  }

  @Test
  void shortcutsGoEvenlyRoundTheRing() {
    int[] byTenth = new int[10];
    for (int vertex = 0; vertex < MANY; vertex++) {
      int from = vertex;
      new SmallWorld(2, 1)
          .edgesOf(from, MANY, 1, to -> byTenth[Math.floorMod(to - from, MANY) * 10 / MANY]++);
    }
    assertThat(IntStream.of(byTenth)).allSatisfy(count -> assertThat(count).isBetween(4730, 5270));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aScaleFreeGraphHasTheDegreesOfPreferentialAttachment(int each) {
    List<Set<Integer>> graph = graph(new ScaleFree(each), MANY, 1);
    assertThat(ends(graph)).isEqualTo(each * (2 * MANY - each - 1));
    for (int k = each; k < each + 10; k++) {
      double expected = 2.0 * each * (each + 1) / (k * (k + 1) * (k + 2));
      assertThat(partWithDegree(graph, k))
          .isCloseTo(expected, within(4 * Math.sqrt(expected / MANY)));
    }
    double hubs = (double) MANY * each * (each + 1) / (40 * 41);
    assertThat((double) graph.stream().filter(near -> near.size() >= 40).count())
        .isCloseTo(hubs, within(4 * Math.sqrt(hubs)));
  }

  @Test
  void fewVerticesHaveAllTheEdgesThatFit() {
    for (int count = 0; count < 24; count++) {
      int all = count * (count - 1);
      assertThat(ends(graph(new Uniform(0), count, count))).isZero();
      assertThat(ends(graph(new Uniform(30), count, count))).isEqualTo(all);
      assertThat(ends(graph(new SmallWorld(8, 0.9), count, count)))
          .isEqualTo(Math.min(all, 8 * count));
      assertThat(ends(graph(new ScaleFree(4), count, count)))
          .isEqualTo(count <= 5 ? all : 8 * count - 20);
    }
  }

  @Test
  void oneVertexAmongATrillionFindsItsEdgesAlone() {
    long count = 1_000_000_000_000L;
    for (GraphGenerator generator :
        List.of(new Uniform(40), new SmallWorld(40, 0.5), new ScaleFree(20))) {
      Set<Long> others = new HashSet<>();
      generator.edgesOf(count - 1, count, 1, others::add);
      assertThat(others).hasSizeBetween(8, 35).allMatch(other -> other >= 0 && other < count - 1);
    }
  }
}
