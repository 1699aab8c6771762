package org.ghostgrid.core.math;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  private static final double MAX = Double.MAX_VALUE;
  private static final double MIN = Double.MIN_VALUE;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void matchesBigDecimalInAnyOrderAndAnySplit() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(HashKeys.mix(seed));
      int lowest = seed % 5 == 0 ? -1080 : random.nextInt(-1080, 900);
      int spread = random.nextInt(1, 120);
      List<Double> values = new ArrayList<>();
      for (int i = random.nextInt(60); i > 0; i--) {
        values.add(Math.scalb(random.nextDouble(-1, 1), lowest + random.nextInt(spread)));
      }
      BigDecimal exact =
          values.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
      Collections.shuffle(values, random);
      assertThat(sumInParts(values, random))
          .as("seed %d", seed)
          .isEqualTo(Double.valueOf(exact.toString()));
    }
  }

  @Test
  void keepsWhatPlainAdditionLoses() {
    assertThat(sum(1e300, 1, -1e300)).isEqualTo(1);
    assertThat(sum(MAX, MIN, -MAX)).isEqualTo(MIN);
  }

  @Test
  void roundsTiesToEvenAndNearTiesToTheNearest() {
    assertThat(sum(1, 0x1p-53)).isEqualTo(1);
    assertThat(sum(1 + 0x1p-52, 0x1p-53)).isEqualTo(1 + 0x1p-51);
    assertThat(sum(1, 0x1p-53, MIN)).isEqualTo(1 + 0x1p-52);
    assertThat(sum(-1 - 0x1p-52, -0x1p-53, MIN)).isEqualTo(-1 - 0x1p-52);
  }

  @Test
  void addsSubnormals() {
    assertThat(sum(MIN, MIN, MIN)).isEqualTo(3 * MIN);
    assertThat(sum(Double.MIN_NORMAL, -MIN)).isEqualTo(Math.nextDown(Double.MIN_NORMAL));
  }

  @Test
  void overflowsOnlyIfTheTrueSumDoes() {
    assertThat(sum(MAX, MAX, -MAX)).isEqualTo(MAX);
    assertThat(sum(MAX, 0x1p970, -MIN)).isEqualTo(MAX);
    assertThat(sum(MAX, 0x1p970)).isEqualTo(INFINITY);
    assertThat(sum(-MAX, -MAX)).isEqualTo(-INFINITY);
  }

  @Test
  void carriesInfinitiesAndNan() {
    assertThat(sum(INFINITY, -MAX, -MAX)).isEqualTo(INFINITY);
    assertThat(sum(INFINITY, 1, -INFINITY)).isNaN();
    assertThat(sum(1, Double.NaN)).isNaN();
  }

  @Test
  void hasOneZero() {
    assertThat(List.of(sum(), sum(-0.0), sum(-1, 1))).containsOnly(0.0);
  }

  @Test
  void spillsABinBeforeItOverflows() {
    double[] values = new double[1 << 14];
    Arrays.fill(values, Math.nextDown(2.0));
    assertThat(sum(values)).isEqualTo(Math.nextDown(0x1p15));
  }

  @Test
  void addsAValueManyTimesAsItWouldOneByOne() {
    for (double value : new double[] {0.1, -1.0 / 3, -0.0, MIN, 0x1.fffffp-1030, MAX, -INFINITY}) {
      for (int times : new int[] {1, 3, 16_383}) {
        ExactSum atOnce = new ExactSum();
        atOnce.add(value, times);
        ExactSum singly = new ExactSum();
        Collections.nCopies(times, value).forEach(singly::add);
        assertThat(atOnce.take()).as("%s, %d times", value, times).isEqualTo(singly.take());
      }
    }
  }

  @Test
  void isZeroOnceTaken() {
    ExactSum sum = new ExactSum();
    sum.add(3);
    sum.add(Double.NaN);
    sum.take();
    assertThat(sum.take()).isEqualTo(ExactValue.ZERO);
  }

  private static double sum(double... values) {
    return sumInParts(Arrays.stream(values).boxed().toList(), new Random(1));
  }

  /** As a run does it: some added here, some by another worker, some on another peer. */
  private static Double sumInParts(List<Double> values, Random random) {
    List<ExactSum> parts = List.of(new ExactSum(), new ExactSum(), new ExactSum());
    values.forEach(value -> parts.get(random.nextInt(3)).add(value));
    Output out = new Output(64, -1);
    parts.get(2).take().write(out);
    return parts
        .get(0)
        .take()
        .plus(ExactValue.read(new Input(out.toBytes())))
        .plus(parts.get(1).take())
        .rounded();
  }
}
