package org.ghostgrid.policies.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionerTest {
  private static WeightedGraph lattice(int side) {
    WeightedGraph.Builder graph = new WeightedGraph.Builder(side * side);
    for (int v = 0; v < side * side; v++) {
      graph.edge(v, v % side == 0 ? v : v - 1, 1).edge(v, v < side ? v : v - side, 1);
    }
    return graph.build();
  }

  @Test
  void anyGraphIsBalancedAndHasNoEmptyPart() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int n = 1 + random.nextInt(seed % 10 == 0 ? 3000 : 150);
      int parts = 1 + random.nextInt(Math.min(n, 20));
      int heaviest = new int[] {1, 1, 10, Integer.MAX_VALUE - 1}[random.nextInt(4)];
      WeightedGraph.Builder builder = new WeightedGraph.Builder(n);
      for (int v = 0; v < n && heaviest > 1; v++) {
        builder.vertexWeight(v, random.nextInt(heaviest + 1));
      }
      int hubs = 1 + random.nextInt(random.nextBoolean() ? n : Math.min(n, 3));
      for (int e = random.nextInt(4 * n); e > 0; e--) {
        builder.edge(random.nextInt(hubs), random.nextInt(n), random.nextInt(heaviest + 1));
      }
      WeightedGraph graph = builder.build();
      int[] split = Partitioner.split(graph, parts, seed);
      double mean = (double) graph.totalWeight / parts;
      double limit = Math.max(1.03 * mean, heaviest == 1 ? Math.ceil(mean) : mean + heaviest);
      assertThat(Arrays.stream(split).distinct()).as("seed %d", seed).hasSize(parts);
      assertThat((double) Arrays.stream(graph.loads(split, parts)).max().orElseThrow())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(limit);
    }
  }

  /** The larger ones take the short cuts for graphs that outgrow the cache. */
  @ParameterizedTest
  @ValueSource(ints = {40, 320, 720})
  void aLatticeIsCutNearlyAsWellAsByACross(int side) {
    WeightedGraph graph = lattice(side);
    int[] split = Partitioner.split(graph, 4, 1);
    assertThat((double) graph.cut(split)).isLessThan(1.3 * 2 * side);
    assertThat(graph.imbalance(split, 4)).isLessThanOrEqualTo(1.03);
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 60_000})
  void findsPlantedCommunities(int n) {
    Random random = new Random(n);
    WeightedGraph.Builder builder = new WeightedGraph.Builder(n);
    for (int e = 0; e < 5 * n; e++) {
      int u = random.nextInt(n);
      builder.edge(u, e % 10 == 0 ? random.nextInt(n) : random.nextInt(n / 8) * 8 + u % 8, 1);
    }
    WeightedGraph graph = builder.build();
    long planted = graph.cut(IntStream.range(0, n).map(v -> v % 8).toArray());
    assertThat((double) graph.cut(Partitioner.split(graph, 8, 1)))
        .isLessThan(1.05 * (double) planted);
  }

  @Test
  void weightsDecideWhereARingIsCut() {
    WeightedGraph.Builder ring = new WeightedGraph.Builder(300);
    for (int v = 0; v < 300; v++) {
      ring.edge(v, (v + 1) % 300, v == 99 || v == 299 ? 1 : 50).vertexWeight(v, v < 100 ? 2 : 1);
    }
    WeightedGraph graph = ring.build();
    assertThat(graph.cut(Partitioner.split(graph, 2, 1))).isEqualTo(2);
  }

  /** Peers gather the same edges in different orders. */
  @Test
  void onlyTheGraphAndTheSeedCount() {
    int[] ends = new Random(1).ints(6000, 0, 1000).toArray();
    WeightedGraph.Builder forth = new WeightedGraph.Builder(1000);
    WeightedGraph.Builder back = new WeightedGraph.Builder(1000);
    for (int i = 0; i < ends.length; i += 2) {
      forth.edge(ends[i], ends[i + 1], 2);
      int last = ends.length - 1 - i;
      back.edge(ends[last], ends[last - 1], 1).edge(ends[last - 1], ends[last], 1);
    }
    assertThat(Partitioner.split(forth.build(), 5, 7))
        .isEqualTo(Partitioner.split(back.build(), 5, 7))
        .isNotEqualTo(Partitioner.split(forth.build(), 5, 8));
  }

  @Test
  void contractionKeepsEveryCutAndLoad() {
    WeightedGraph fine = lattice(30);
    Random random = new Random(1);
    Contraction level = new Contraction(fine, random.ints(900, 0, 200).toArray());
    int[] parts = random.ints(level.coarse.vertices(), 0, 3).toArray();
    assertThat(level.coarse.cut(parts)).isEqualTo(fine.cut(level.project(parts)));
    assertThat(level.coarse.loads(parts, 3)).isEqualTo(fine.loads(level.project(parts), 3));
  }

  @Test
  void aMoveGainsWhatWasPromised() {
    WeightedGraph graph = lattice(12);
    Random random = new Random(1);
    Partition split =
        new Partition(graph, random.ints(144, 0, 3).toArray(), new long[] {144, 144, 144});
    for (int i = 0; i < 1000; i++) {
      int v = random.nextInt(144);
      int to = split.bestMove(v);
      long promised = split.cut() - split.gain();
      split.move(v, to < 0 ? (split.part[v] + 1) % 3 : to);
      assertThat(split.cut()).isEqualTo(promised).isEqualTo(graph.cut(split.part));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Partitioner.MAX_PARTS + 1})
  void refusesACountBeyondTheLimits(int parts) {
    assertThatThrownBy(() -> Partitioner.split(lattice(2), parts, 1))
        .hasMessageContaining("from 1 to 1024");
  }
}
