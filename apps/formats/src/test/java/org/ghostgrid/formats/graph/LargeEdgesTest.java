package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargeEdgesTest {
  @Test
  void edgesOnTheDiskKeepTheirOrderWeightsAndNewNumbers() {
    int count = 40 * EdgeBlocks.EDGES + 7;
    IntToDoubleFunction weight = e -> e % (3 * EdgeBlocks.EDGES) == 5 ? -0.5 * e : 1;
    EdgeArrays edges = new EdgeArrays();
    for (int e = 0; e < count; e++) {
      edges.add(e, count - e, weight.applyAsDouble(e), e % 3 == 0);
    }
    edges.renumber(vertex -> vertex + 1);
    BitSet right = new BitSet();
    int[] next = {0};
    edges.forEach(
        (from, to, read, undirected) -> {
          int e = next[0]++;
          right.set(
              e,
              from == e + 1
                  && to == count - e + 1
                  && read == weight.applyAsDouble(e)
                  && undirected == (e % 3 == 0)
                  && edges.to(e) == to);
        });
    assertThat(right.cardinality()).isEqualTo(count);
  }

  @Test
  void bitsKnowTheirRanks() {
    BitSet members = new BitSet();
    new SplittableRandom(1).ints(300, 0, 1000).map(n -> n * n / 100).forEach(members::set);
    int[] sorted = members.stream().toArray();
    RankedBits ranked = new RankedBits(members);
    assertThat(IntStream.range(0, ranked.count()).map(ranked::withRank).toArray())
        .isEqualTo(sorted);
    for (int number = -1; number < 10_100; number++) {
      assertThat(ranked.rankOf(number))
          .isEqualTo(Math.max(-1, Arrays.binarySearch(sorted, number)));
    }
  }
}
