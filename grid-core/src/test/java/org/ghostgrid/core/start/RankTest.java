package org.ghostgrid.core.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.Founder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankTest {
  private static Founder founder(long rank, long count, long seed) {
    return new InitialAgent(
        rank, 0, 0, 0, rank, count, HashKeys.shuffle(seed, 0), new KeyedDice(0));
  }

  private static long[] picks(long some, long count) {
    return LongStream.range(0, count)
        .filter(rank -> founder(rank, count, 1).isOneOf(some))
        .toArray();
  }

  @Test
  void eachPickIsInItsOwnShareOfTheRanks() {
    for (long count = 1; count <= 120; count++) {
      for (long some = 1; some <= count; some++) {
        long[] picks = picks(some, count);
        assertThat(picks).hasSize((int) some);
        for (int k = 0; k < some; k++) {
          assertThat(picks[k])
              .as("pick %d of %d among %d", k, some, count)
              .isBetween(k * count / some, (k + 1) * count / some);
        }
      }
    }
    assertThat(LongStream.of(picks(6000, 10_000)).filter(rank -> rank < 5000)).hasSize(3000);
  }

  @Test
  void aNumberThatDividesTheCountPicksTheMiddleOfEachShare() {
    assertThat(picks(4, 20)).containsExactly(2, 7, 12, 17);
    assertThat(picks(0, 3)).isEmpty();
    assertThat(picks(5, 3)).containsExactly(0, 1, 2);
  }

  @Test
  void picksStayExactAmongTrillions() {
    long count = 5_000_000_000_000L;
    assertThat(
            LongStream.range(count - 500, count)
                .filter(rank -> founder(rank, count, 1).isOneOf(count / 5 * 3)))
        .hasSize(300);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 63, 64, 65, 5000})
  void shuffledRanksAreEachRankOnce(int count) {
    assertThat(
            LongStream.range(0, count)
                .map(rank -> founder(rank, count, 7).shuffledRank())
                .sorted()
                .toArray())
        .isEqualTo(LongStream.range(0, count).toArray());
  }

  @Test
  void everyPairOfShuffledRanksIsAsLikely() {
    int[] pairs = new int[25];
    for (long seed = 0; seed < 20_000; seed++) {
      pairs[(int) (5 * founder(0, 5, seed).shuffledRank() + founder(1, 5, seed).shuffledRank())]++;
    }
    assertThat(IntStream.of(pairs).filter(times -> times > 0))
        .hasSize(20)
        .allMatch(times -> Math.abs(times - 1000) < 125);
  }
}
