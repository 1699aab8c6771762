package org.ghostgrid.core.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KeySorterTest {
  @Test
  void sortsByKeyAndThenByTheGivenOrder() {
    KeySorter sorter = new KeySorter();
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      // Few bits make ties, and low ones crowd a bin.
      int mask =
          random.nextInt(Integer.MAX_VALUE)
              & random.nextInt(Integer.MAX_VALUE) >> random.nextInt(31);
      long[] entries =
          LongStream.range(0, 2 + random.nextInt(600))
              .map(end -> (long) (random.nextInt() & mask) << 32 | end)
              .toArray();
      List<Long> expected =
          Arrays.stream(entries)
              .skip(1)
              .boxed()
              .sorted(
                  Comparator.<Long>comparingLong(entry -> entry >>> 32)
                      .thenComparingInt(entry -> -entry.intValue()))
              .toList();

      long[] sorted = sorter.sort(entries, 1, entries.length, (a, b) -> Integer.compare(b, a));

      assertThat(Arrays.stream(sorted, 0, expected.size()).boxed().toList()).isEqualTo(expected);
    }
  }
}
