package org.ghostgrid.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ghostgrid.core.math.KeyedDice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionsTest {
  private static final int DRAWS = 200_000;

  private final Dice dice = new KeyedDice(1);

  /** Always at one end of the range. */
  private record Loaded(double uniform) implements Dice {
    @Override
    public int below(int bound) {
      return (int) (uniform * bound);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.7, 9.99, 10, 37.5, 400})
  void poissonCountsComeAsOftenAsTheLawSays(double mean) {
    assertFits(() -> dice.poisson(mean), 2000, k -> mean / k);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.3",
    "19, 0.5",
    "20, 0.5",
    "30, 0.9",
    "100, 0.1",
    "700, 0.6",
    "1000000, 0.00002"
  })
  void binomialCountsComeAsOftenAsTheLawSays(int trials, double p) {
    assertFits(
        () -> dice.binomial(trials, p),
        Math.min(trials, 2000),
        k -> (trials - k + 1.0) / k * p / (1 - p));
  }

  @Test
  void aWeightedChoiceGoesByItsWeights() {
    double[] weights = {3, 0.5, 8, 1};
    assertFits(() -> dice.weighted(weights), 3, k -> weights[k] / weights[k - 1]);
  }

  @Test
  void hugeCountsHaveTheirMoments() {
    assertMoments(() -> dice.poisson(2e9), 2e9, 2e9);
    double mean = 0.3 * Integer.MAX_VALUE;
    assertMoments(() -> dice.binomial(Integer.MAX_VALUE, 0.3), mean, 0.7 * mean);
  }

  @Test
  void realNumbersHaveTheirMoments() {
    assertMoments(() -> dice.exponential(4), 0.25, 0.0625);
    for (double shape : List.of(0.3, 1.0, 2.5, 1e6)) {
      assertMoments(() -> dice.gamma(shape, 3), 3 * shape, 9 * shape);
    }
    assertMoments(() -> Math.log(dice.logNormal(-1, 2)), -1, 4);
  }

  @Test
  void theEndsOfTheRangesAreSafe() {
    for (Dice loaded : List.of(new Loaded(0), new Loaded(Math.nextDown(1.0)))) {
      assertThat(loaded.exponential(0)).isEqualTo(Double.POSITIVE_INFINITY);
      assertThat(Double.compare(loaded.exponential(1), 0.0)).isNotNegative();
      assertThat(loaded.poisson(0)).isZero();
      assertThat(loaded.poisson(9)).isBetween(0, 60);
      assertThat(loaded.binomial(7, 0)).isZero();
      assertThat(loaded.binomial(7, 1)).isEqualTo(7);
      assertThat(loaded.binomial(0, 0.5)).isZero();
      assertThat(loaded.binomial(3, 0.4)).isBetween(0, 3);
      assertThat(loaded.weighted(0, Double.MIN_VALUE, 0)).isOne();
    }
  }

  /** Models' digests rest on these. */
  @Test
  void drawsNeverChange() {
    assertThat(
            List.of(
                    dice.exponential(2),
                    dice.poisson(3),
                    dice.poisson(3000),
                    dice.binomial(12, 0.3),
                    dice.binomial(5000, 0.7),
                    dice.gamma(0.5, 2),
                    dice.gamma(7, 2),
                    dice.logNormal(1, 0.5),
                    dice.weighted(1, 2, 3, 4))
                .toString())
        .isEqualTo(
            "[0.4180027673851796, 4, 2991, 5, 3498, 0.07945575446548285, 8.304753571282982,"
                + " 3.623248263727107, 3]");
  }

  @Test
  void badArgumentsAreNamed() {
    Map.<String, DoubleSupplier>of(
            "exponential() needs a rate of 0 or more, not -1.0", () -> dice.exponential(-1),
            "poisson() needs a mean from 0 to two billion, not NaN", () -> dice.poisson(Double.NaN),
            "binomial() needs 0 or more trials, not -2", () -> dice.binomial(-2, 0.5),
            "binomial() needs a probability from 0 to 1, not 1.5", () -> dice.binomial(2, 1.5),
            "gamma() needs a finite shape above 0, not 0.0", () -> dice.gamma(0, 1),
            "gamma() needs a finite scale above 0, not -1.0", () -> dice.gamma(1, -1),
            "logNormal() needs a finite mu, not NaN", () -> dice.logNormal(Double.NaN, 1),
            "logNormal() needs a finite sigma of 0 or more, not -1.0", () -> dice.logNormal(0, -1),
            "weighted() needs weights of 0 or more, not -1.0", () -> dice.weighted(2, -1),
            "weighted() needs weights with a finite sum above 0, not 0.0", () -> dice.weighted())
        .forEach(
            (message, draw) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(draw::getAsDouble)
                    .withMessage(message));
  }

  private static void assertMoments(DoubleSupplier draw, double mean, double variance) {
    double[] errors = DoubleStream.generate(draw).limit(DRAWS).map(one -> one - mean).toArray();
    assertThat(Arrays.stream(errors).sum() / DRAWS)
        .isCloseTo(0, within(4 * Math.sqrt(variance / DRAWS)));
    assertThat(Arrays.stream(errors).map(error -> error * error).sum() / DRAWS / variance)
        .isCloseTo(1, within(0.04));
  }

  /** Pearson's test, against a law that is given as the ratio of each chance to the one before. */
  private static void assertFits(IntSupplier draw, int most, IntToDoubleFunction ratio) {
    double[] weights = new double[most + 1];
    weights[0] = 0x1p-500;
    for (int k = 1; k <= most; k++) {
      weights[k] = weights[k - 1] * ratio.applyAsDouble(k);
    }
    int[] counts = new int[most + 1];
    for (int left = DRAWS; left > 0; left--) {
      counts[draw.getAsInt()]++;
    }
    double total = Arrays.stream(weights).sum();
    double squares = 0;
    int classes = 0;
    for (int k = 0; k <= most; k++) {
      double expected = weights[k] / total * DRAWS;
      if (expected >= 5) {
        squares += (counts[k] - expected) * (counts[k] - expected) / expected;
        classes++;
      }
    }
    assertThat(classes).isGreaterThan(1);
    assertThat(squares).isLessThan(classes + 4 * Math.sqrt(2 * classes));
  }
}
