package org.ghostgrid.policies.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.math.KeyedPermutation;
import org.ghostgrid.sim.Network;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Graphs that are cut on a simulated network, with no peer allowed more than a part of its share.
 */
class DistributedPartitionerTest {
  private static final int SIDE = 120;
  private static final int VERTICES = SIDE * SIDE;
  private static final int COMMUNITY = 200;

  enum Kind {
    LATTICE,
    COMMUNITIES,
    RANDOM,
    STARS
  }

  @ParameterizedTest
  @CsvSource({"LATTICE, 4", "COMMUNITIES, 3", "COMMUNITIES, 11", "RANDOM, 2", "STARS, 5"})
  void theCutIsEvenAndNearlyAsGoodAsThatOfTheWhole(Kind kind, int peers) {
    WeightedGraph whole = whole(edges(kind));
    int[] parts = together(edges(kind), peers, whole.size() / 8 / peers, Schedule.rough(peers));
    assertThat(whole.imbalance(parts, peers)).isLessThanOrEqualTo(1.03);
    assertThat((double) whole.cut(parts))
        .isLessThanOrEqualTo(1.3 * whole.cut(Partitioner.split(whole, peers, 1)));
    assertThat(together(edges(kind), peers, whole.size() / 8 / peers, Schedule.CALM))
        .isEqualTo(parts);
  }

  @Test
  void aSmallGraphIsCutAsByOnePeer() {
    List<int[]> edges = edges(Kind.COMMUNITIES);
    assertThat(together(edges, 4, Long.MAX_VALUE, Schedule.CALM))
        .isEqualTo(Partitioner.split(whole(edges), 4, 1));
  }

  @Test
  void aGraphWithNoEdgesIsSharedEvenly() {
    assertThat(whole(List.of()).imbalance(together(List.of(), 3, 100, Schedule.CALM), 3))
        .isLessThanOrEqualTo(1.03);
  }

  /** The numbers of the vertices are shuffled, so that ranges give nothing away. */
  private static List<int[]> edges(Kind kind) {
    SplittableRandom random = new SplittableRandom(1);
    KeyedPermutation shuffle = new KeyedPermutation(1, VERTICES);
    List<int[]> edges = new ArrayList<>();
    for (int v = 0; v < VERTICES; v++) {
      int home = v - v % COMMUNITY;
      IntStream others =
          switch (kind) {
            case LATTICE -> IntStream.of(v - v % SIDE + (v + 1) % SIDE, (v + SIDE) % VERTICES);
            case COMMUNITIES ->
                IntStream.concat(
                    random.ints(5, home, home + COMMUNITY), random.ints(1, 0, VERTICES));
            case RANDOM -> random.ints(6, 0, VERTICES);
            case STARS -> IntStream.of(v == home ? random.nextInt(VERTICES) : home);
          };
      int from = (int) shuffle.apply(v);
      others.forEach(other -> edges.add(new int[] {from, (int) shuffle.apply(other)}));
    }
    return edges;
  }

  private static WeightedGraph whole(List<int[]> edges) {
    WeightedGraph.Builder graph = new WeightedGraph.Builder(VERTICES);
    edges.forEach(edge -> graph.edge(edge[0], edge[1], 1));
    return graph.build();
  }

  private static int[] together(List<int[]> edges, int peers, long small, Schedule schedule) {
    Network.Ending<int[]> ending =
        Network.run(
            peers,
            schedule,
            peer -> {
              VertexRanges ranges =
                  new VertexRanges(
                      new Messenger(peer, new CostMeter(() -> 0)),
                      (VERTICES + peer.self()) / peers);
              DistributedGraph.Builder graph = new DistributedGraph.Builder(ranges);
              for (int e = peer.self(); e < edges.size(); e += peers) {
                graph.edge(edges.get(e)[0], edges.get(e)[1], 1);
              }
              return DistributedPartitioner.split(graph.build(), small, 1);
            });
    assertThat(ending.failures()).isEmpty();
    assertThat(ending.traffic().untaken()).isZero();
    return ending.results().values().stream().flatMapToInt(IntStream::of).toArray();
  }
}
