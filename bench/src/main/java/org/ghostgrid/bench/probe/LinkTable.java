package org.ghostgrid.bench.probe;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A network on arrays: the links of agent i are those from {@code first[i]} up to {@code first[i +
 * 1]}.
 */
final class LinkTable {
  final int[] first;
  final int[] to;
  final double[] weight;

  /** Groups links by where they come from, and otherwise keeps their order. */
  LinkTable(int sources, int[] from, int[] to, double[] weight) {
    first = new int[sources + 1];
    for (int source : from) {
      first[source + 1]++;
    }
    for (int i = 0; i < sources; i++) {
      first[i + 1] += first[i];
    }
    this.to = new int[to.length];
    this.weight = new double[to.length];
    int[] free = first.clone();
    for (int k = 0; k < to.length; k++) {
      int slot = free[from[k]]++;
      this.to[slot] = to[k];
      this.weight[slot] = weight[k];
    }
  }

  /** From one to {@code most} links for each source. */
  static LinkTable random(int sources, int targets, int most, SplittableRandom random) {
    int[] from =
        IntStream.range(0, sources)
            .flatMap(i -> IntStream.generate(() -> i).limit(1L + random.nextInt(most)))
            .toArray();
    return new LinkTable(
        sources,
        from,
        random.ints(from.length, 0, targets).toArray(),
        random.doubles(from.length).toArray());
  }

  int sources() {
    return first.length - 1;
  }

  LinkTable reversed(int targets) {
    int[] from = new int[to.length];
    for (int i = 0; i < sources(); i++) {
      Arrays.fill(from, first[i], first[i + 1], i);
    }
    return new LinkTable(targets, to, from, weight);
  }
}
