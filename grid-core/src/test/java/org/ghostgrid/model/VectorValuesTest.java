package org.ghostgrid.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VectorValuesTest {
  @Test
  void everyVersionKeepsItsOwnItems() {
    Random random = new Random(1);
    List<int[]> expected = new ArrayList<>(List.of(new int[21]));
    List<Ints> ints = new ArrayList<>(List.of(Ints.filled(21, 0)));
    List<Doubles> doubles = new ArrayList<>(List.of(Doubles.filled(21, 0)));
    for (int made = 1; made < 500; made++) {
      int from = Math.max(0, made - 1 - random.nextInt(3));
      int index = random.nextInt(21);
      int[] items = expected.get(from).clone();
      items[index] = random.nextInt();
      expected.add(items);
      ints.add(ints.get(from).with(index, items[index]));
      doubles.add(doubles.get(from).with(index, items[index]));
    }

    for (int version = 0; version < expected.size(); version++) {
      int[] items = expected.get(version);
      assertThat(ints.get(version).toArray()).isEqualTo(items);
      assertThat(ints.get(version)).isEqualTo(Ints.of(items)).hasSameHashCodeAs(Ints.of(items));
      assertThat(doubles.get(version).stream().mapToInt(item -> (int) item).toArray())
          .isEqualTo(items);
      for (int index = 0; index < items.length; index++) {
        assertThat(ints.get(version).get(index)).isEqualTo(items[index]);
        assertThat(doubles.get(version).get(index)).isEqualTo(items[index]);
      }
    }
  }

  @Test
  void noArrayIsShared() {
    double[] items = {1, 2};
    Doubles vector = Doubles.of(items);
    items[0] = 9;
    vector.toArray()[1] = 9;

    assertThat(vector.toArray()).containsExactly(1, 2);
  }

  @Test
  void theyCompareAndHashAsListsDo() {
    double oddNaN = Double.longBitsToDouble(0xfff8_0000_0000_0001L);

    assertThat(Doubles.of(oddNaN)).isEqualTo(Doubles.of(0).with(0, Double.NaN));
    assertThat(Doubles.of(Double.NaN)).isEqualTo(Doubles.of(0).with(0, oddNaN));
    assertThat(Doubles.of(0.0)).isNotEqualTo(Doubles.of(-0.0));
    assertThat(Ints.of(1)).isNotEqualTo(Ints.of(1, 0));
    assertThat((Object) Ints.of()).isNotEqualTo(Doubles.of());
    assertThat(Ints.of(3, -1, 4)).hasSameHashCodeAs(List.of(3, -1, 4)).hasToString("[3, -1, 4]");
    assertThat(Doubles.of(0.5, oddNaN)).hasSameHashCodeAs(List.of(0.5, Double.NaN));
  }

  /** Java 17 itself prints the first as 1.9999999999999998E23. */
  @Test
  void doublesPrintAlikeInEveryJava() {
    assertThat(Doubles.of(2e23, 0.1 + 0.2, -0.001, 9.9e-4, 100, 1e7, 4.9e-324, -0.0, Double.NaN))
        .hasToString(
            "[2.0E23, 0.30000000000000004, -0.001, 9.9E-4, 100.0, 1.0E7, 4.9E-324, -0.0, NaN]");
  }

  @Test
  void anIndexOrSizeOutOfRangeIsRefused() {
    assertThatThrownBy(() -> Ints.of(1, 2, 3).get(3)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Ints.of(1).with(1, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Doubles.of(1).get(-1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Doubles.of().with(0, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Ints.filled(-1, 0)).hasMessage("a vector cannot have -1 items");
  }
}
