package org.ghostgrid.policies.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkSampleTest {
  private static final int VERTICES = 200_000;
  private static final int COMMUNITIES = 100;
  private static final int SIZE = VERTICES / COMMUNITIES;

  private final Random random = new Random(1);

  @Test
  void communitiesOfConsecutiveVerticesAreKeptTogether() {
    // Each vertex links to the community half-way round, so that plain ranges would cut all links.
    IntUnaryOperator target =
        from -> (from / SIZE * SIZE + VERTICES / 2 + random.nextInt(SIZE)) % VERTICES;

    int[] parts = split(10, target).orElseThrow();

    assertThat(
            IntStream.range(0, VERTICES)
                .filter(from -> parts[from] != parts[target.applyAsInt(from)])
                .count())
        .isLessThan(VERTICES / 20);
    assertEven(parts);
  }

  @Test
  void aRandomGraphIsCutIntoRanges() {
    int[] parts = split(10, from -> random.nextInt(VERTICES)).orElseThrow();

    assertThat(parts).isSorted();
    assertEven(parts);
  }

  @Test
  void scatteredCommunitiesAreLeftToThePartitioner() {
    assertThat(split(10, from -> random.nextInt(SIZE) * COMMUNITIES + from % COMMUNITIES))
        .isEmpty();
  }

  @Test
  void soIsASmallGraph() {
    assertThat(split(4, from -> Math.max(0, from - 1))).isEmpty();
  }

  private static void assertEven(int[] parts) {
    for (int part = 0; part < 4; part++) {
      int wanted = part;
      assertThat(IntStream.of(parts).filter(its -> its == wanted).count())
          .isLessThanOrEqualTo(VERTICES / 4 * 103 / 100);
    }
  }

  private Optional<int[]> split(int degree, IntUnaryOperator target) {
    LinkSample sample = new LinkSample(VERTICES);
    for (int from = 0; from < VERTICES; from += 1 + random.nextInt(2 * LinkSample.STRIDE - 1)) {
      for (int k = 0; k < degree; k++) {
        sample.add(from, target.applyAsInt(from));
      }
    }
    return sample.split(4, 1);
  }
}
