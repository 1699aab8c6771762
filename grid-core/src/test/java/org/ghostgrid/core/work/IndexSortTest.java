package org.ghostgrid.core.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndexSortTest {
  @Test
  void sortsARangeStablyAndLeavesTheRestAlone() {
    for (int size = 0; size < 200; size++) {
      Random random = new Random(size);
      int[] keys = random.ints(size + 7, 0, 1 + size / 4).toArray();
      int[] indices = IntStream.range(0, keys.length).toArray();
      Integer[] expected = Arrays.stream(indices).boxed().toArray(Integer[]::new);
      Arrays.sort(expected, 3, 3 + size, Comparator.comparingInt(index -> keys[index]));
      IndexSort.sort(indices, 3, 3 + size, (a, b) -> Integer.compare(keys[a], keys[b]));
      assertThat(indices).as("size %d", size).containsExactly(expected);
    }
  }

  @Test
  void comparesOncePerItemWhenAlreadyInOrder() {
    AtomicInteger comparisons = new AtomicInteger();
    IndexSort.sort(
        IntStream.range(0, 1000).toArray(),
        0,
        1000,
        (a, b) -> {
          comparisons.incrementAndGet();
          return a - b;
        });
    assertThat(comparisons).hasValue(999);
  }
}
