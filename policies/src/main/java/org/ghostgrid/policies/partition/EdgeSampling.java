package org.ghostgrid.policies.partition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostgrid.core.math.HashKeys;

/**
 * Thins a graph while keeping what each cut weighs on average. An edge under a threshold stays with
 * the chance of its weight over that, and then weighs as much as the threshold.
 */
final class EdgeSampling {
  private EdgeSampling() {}

  /** The rows name their far ends by vertex, so both ends of an edge decide alike. */
  static void thin(VertexRanges ranges, long[][] rows, long mostEdges) {
    int threshold = threshold(ranges, rows, mostEdges);
    for (int v = 0; threshold > 1 && v < rows.length; v++) {
      int vertex = ranges.first() + v;
      int kept = 0;
      for (long arc : rows[v]) {
        int other = DistributedGraph.target(arc);
        int weight = DistributedGraph.weight(arc);
        long key =
            HashKeys.with(
                HashKeys.with(ranges.all(), Math.min(vertex, other)), Math.max(vertex, other));
        if ((key & (threshold - 1)) < weight) {
          rows[v][kept++] = DistributedGraph.arc(other, Math.max(weight, threshold));
        }
      }
      rows[v] = Arrays.copyOf(rows[v], kept);
    }
  }

  /** The least power of two that leaves few enough. */
  private static int threshold(VertexRanges ranges, long[][] rows, long mostEdges) {
    // By the highest bit of their weights, the count of arcs and then their weight.
    long[] own = new long[2 * Integer.SIZE];
    for (long[] row : rows) {
      for (long arc : row) {
        int bit = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(DistributedGraph.weight(arc));
        own[2 * bit]++;
        own[2 * bit + 1] += DistributedGraph.weight(arc);
      }
    }
    long[] all = ranges.sum(own);
    int shift = 0;
    while (shift < Integer.SIZE - 2 && arcsLeft(all, shift) / 2 > mostEdges) {
      shift++;
    }
    return 1 << shift;
  }

  private static long arcsLeft(long[] byBit, int shift) {
    return IntStream.range(0, Integer.SIZE)
        .mapToLong(bit -> bit >= shift ? byBit[2 * bit] : byBit[2 * bit + 1] >> shift)
        .sum();
  }
}
