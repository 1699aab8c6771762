package org.ghostgrid.core.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchSumTest {
  private static final double MAX = Double.MAX_VALUE;

  @Test
  void givesWhatAddingOneByOneGives() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(HashKeys.mix(seed));
      int lowest = random.nextInt(-1080, 1000);
      int spread = random.nextInt(1, Math.min(400, 1025 - lowest));
      double[] values =
          random
              .doubles(random.nextInt(3000), -1, 1)
              .map(value -> Math.scalb(value, lowest + random.nextInt(spread)))
              .toArray();
      assertSame(values, 1 + random.nextInt(BatchSum.SIZE));
    }
  }

  @Test
  void survivesSumsThatOverflowAndValuesThatAreNotFinite() {
    double[] extremes = {MAX, -MAX, MAX / 2, 0x1p970, -0x1p970, 1, Double.MIN_VALUE, -0.0};
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      assertSame(random.ints(12, 0, extremes.length).mapToDouble(k -> extremes[k]).toArray(), 1);
    }
    assertSame(new double[] {1, Double.POSITIVE_INFINITY, 2}, 1);
    assertSame(new double[] {1, Double.NaN, 2}, 1);
    assertSame(new double[] {Double.NEGATIVE_INFINITY, 1, Double.POSITIVE_INFINITY}, 1);
  }

  private static void assertSame(double[] values, int batch) {
    ExactSum single = new ExactSum();
    Arrays.stream(values).forEach(single::add);
    ExactSum batched = new ExactSum();
    for (int from = 0; from < values.length; from += batch) {
      int count = Math.min(batch, values.length - from);
      System.arraycopy(values, from, batched.batches().values(), 0, count);
      batched.batches().add(count);
    }

    assertThat(batched.take()).isEqualTo(single.take());
    assertThat(batched.take()).isEqualTo(ExactValue.ZERO);
  }
}
