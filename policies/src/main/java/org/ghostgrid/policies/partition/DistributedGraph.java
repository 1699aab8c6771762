package org.ghostgrid.policies.partition;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.BitSet;
import org.ghostgrid.core.exchange.OutgoingPacket;

/**
 * An undirected graph of which each peer holds the rows of its own vertices. An <em>arc</em> is one
 * end of an edge: a word with the {@linkplain GhostVertices place} of the far end above the weight.
 */
public final class DistributedGraph {
  private static final long[] NO_ARCS = {};

  final VertexRanges ranges;
  final long[][] rows;
  final int[] vertexWeights;
  final GhostVertices ghosts;

  /** How many there are on all peers, and what they weigh. */
  final long edges;

  final long weight;

  private DistributedGraph(VertexRanges ranges, long[][] rows, int[] vertexWeights) {
    this.ranges = ranges;
    this.rows = rows;
    this.vertexWeights = vertexWeights;
    BitSet needed = new BitSet();
    for (long[] row : rows) {
      for (long arc : row) {
        needed.set(target(arc));
      }
    }
    ghosts = new GhostVertices(ranges, needed);
    long arcs = 0;
    long sum = 0;
    for (long[] row : rows) {
      arcs += row.length;
      for (int k = 0; k < row.length; k++) {
        sum += weight(row[k]);
        row[k] = arc(ghosts.placeOf(target(row[k])), weight(row[k]));
      }
    }
    long[] twice = ranges.sum(arcs, sum);
    edges = twice[0] / 2;
    weight = twice[1] / 2;
  }

  static long arc(int target, long weight) {
    return (long) target << Integer.SIZE | Math.min(weight, Integer.MAX_VALUE);
  }

  static int target(long arc) {
    return (int) (arc >>> Integer.SIZE);
  }

  static int weight(long arc) {
    return (int) arc;
  }

  /**
   * Sorts the first arcs of an array, adds up those to one vertex, and returns how many are left.
   */
  static int merge(long[] arcs, int count) {
    Arrays.sort(arcs, 0, count);
    int left = 0;
    for (int k = 0; k < count; k++) {
      if (left > 0 && target(arcs[left - 1]) == target(arcs[k])) {
        arcs[left - 1] = arc(target(arcs[k]), (long) weight(arcs[left - 1]) + weight(arcs[k]));
      } else {
        arcs[left++] = arcs[k];
      }
    }
    return left;
  }

  /** The weight of the edges between parts, on all peers, given the parts of the own vertices. */
  public long cut(int[] ownParts) {
    int[] parts = ghosts.complete(ownParts);
    long twice = 0;
    for (int v = 0; v < rows.length; v++) {
      for (long arc : rows[v]) {
        twice += parts[target(arc)] == parts[v] ? 0 : weight(arc);
      }
    }
    return ranges.sum(twice)[0] / 2;
  }

  /** Collects a graph. Repeats add up, and loops are ignored. All peers build theirs together. */
  public static final class Builder {
    /** Arcs for other peers go in waves of so many, so that few are ever in flight. */
    private static final int WAVE = 1 << 20;

    /** Such a row adds up its repeats before it grows. */
    private static final int LONG_ROW = 64;

    private final VertexRanges ranges;
    private final long[][] rows;
    private final int[] lengths;
    private OutgoingPacket[] packets;
    private int unsent;

    public Builder(VertexRanges ranges) {
      this.ranges = ranges;
      rows = new long[ranges.own()][];
      Arrays.fill(rows, NO_ARCS);
      lengths = new int[rows.length];
      packets = ranges.packets();
    }

    /** An edge that no other peer adds. Its weight is above 0. */
    public void edge(int u, int v, int weight) {
      arc(u, v, weight);
      arc(v, u, weight);
    }

    /** An edge that every peer adds. */
    public void commonEdge(int u, int v, int weight) {
      keep(u, v, weight);
      keep(v, u, weight);
    }

    /** Some peer must add its twin. */
    void arc(int from, int to, int weight) {
      if (ranges.isOwn(from)) {
        keep(from, to, weight);
      } else if (from != to) {
        Output out = packets[ranges.ownerOf(from)].body();
        out.writeInt(from);
        out.writeInt(to);
        out.writeVarInt(weight, true);
        if (++unsent == WAVE) {
          swap(true);
        }
      }
    }

    /** With vertices of weight 1. */
    public DistributedGraph build() {
      int[] ones = new int[rows.length];
      Arrays.fill(ones, 1);
      return build(ones, Long.MAX_VALUE);
    }

    /** With a sample of the edges, if there are too many. */
    DistributedGraph build(int[] vertexWeights, long mostEdges) {
      boolean more = true;
      while (more) {
        more = swap(false);
      }
      Arrays.setAll(rows, v -> Arrays.copyOf(rows[v], merge(rows[v], lengths[v])));
      EdgeSampling.thin(ranges, rows, mostEdges);
      return new DistributedGraph(ranges, rows, vertexWeights);
    }

    private void keep(int from, int to, int weight) {
      if (from == to || !ranges.isOwn(from)) {
        return;
      }
      int v = from - ranges.first();
      if (lengths[v] == rows[v].length) {
        lengths[v] = lengths[v] < LONG_ROW ? lengths[v] : merge(rows[v], lengths[v]);
        if (4L * lengths[v] >= 3L * rows[v].length) {
          rows[v] = Arrays.copyOf(rows[v], 4 + 2 * lengths[v]);
        }
      }
      rows[v][lengths[v]++] = DistributedGraph.arc(to, weight);
    }

    /** Returns whether any peer has more to come. */
    private boolean swap(boolean more) {
      for (Input in : ranges.swap(packets)) {
        while (!in.end()) {
          keep(in.readInt(), in.readInt(), in.readVarInt(true));
        }
      }
      packets = ranges.packets();
      unsent = 0;
      return ranges.sum(more ? 1 : 0)[0] > 0;
    }
  }
}
