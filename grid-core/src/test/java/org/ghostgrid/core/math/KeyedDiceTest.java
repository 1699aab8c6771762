package org.ghostgrid.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyedDiceTest {
  private static final int DRAWS = 60_000;

  @Test
  void drawsTheSplitMix64Stream() {
    KeyedDice dice = new KeyedDice(0);
    assertThat(dice.nextLong()).isEqualTo(0xe220a8397b1dcdafL);
    assertThat(dice.uniform()).isEqualTo((0x6e789e6aa1b965f4L >>> 11) * 0x1p-53);
    assertThat(dice.below(1 << 16)).isEqualTo(0x06c4);
    dice.rekey(0);
    assertThat(dice.nextLong()).isEqualTo(0xe220a8397b1dcdafL);
  }

  @Test
  void theFirstDrawsOfConsecutiveAgentsAreEven() {
    int[] faces = new int[6];
    for (int id = 0; id < DRAWS; id++) {
      faces[new KeyedDice(HashKeys.dice(1, id)).below(6)]++;
    }
    assertThat(Arrays.stream(faces))
        .allSatisfy(count -> assertThat(count).isBetween(9_650, 10_350));
  }

  @Test
  void belowTakesAnyPositiveBound() {
    KeyedDice dice = new KeyedDice(1);
    assertThat(IntStream.range(0, 100).map(i -> dice.below(1))).containsOnly(0);
    assertThat(IntStream.range(0, 100).map(i -> dice.below(Integer.MAX_VALUE)))
        .allMatch(value -> value >= 0)
        .anyMatch(value -> value > 1 << 30);
    assertThatThrownBy(() -> dice.below(-1)).hasMessageContaining("positive bound");
  }

  @Test
  void gaussiansHaveMeanZeroAndVarianceOne() {
    double[] draws = DoubleStream.generate(new KeyedDice(2)::gaussian).limit(DRAWS).toArray();
    assertThat(Arrays.stream(draws).sum() / DRAWS).isCloseTo(0, within(0.015));
    assertThat(Arrays.stream(draws).map(value -> value * value).sum() / DRAWS)
        .isCloseTo(1, within(0.02));
  }
}
