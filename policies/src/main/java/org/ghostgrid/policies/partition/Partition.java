package org.ghostgrid.policies.partition;

import java.util.Arrays;

/**
 * A graph's vertices in parts, with what each move would gain. A vertex gets a row of its ties to
 * each part only once it is near the border, so memory does not grow with vertices times parts.
 */
final class Partition {
  final WeightedGraph graph;
  final int[] part;
  private final long[] load;
  private final long[] limit;

  /** Where the row of each vertex begins, or 0. There stands its length, then the entries. */
  private final int[] row;

  private int[] tiedPart = new int[256];
  private long[] tie = new long[256];
  private int used = 1;
  private final WeightSums sums;
  private long cut;
  private long gain;

  /** Takes over the parts. */
  Partition(WeightedGraph graph, int[] part, long[] limit) {
    this.graph = graph;
    this.part = part;
    this.limit = limit;
    load = graph.loads(part, limit.length);
    row = new int[part.length];
    sums = new WeightSums(limit.length);
    for (int v = 0; v < part.length; v++) {
      long outside = 0;
      for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
        outside += part[graph.target[e]] == part[v] ? 0 : graph.edgeWeight[e];
      }
      if (outside > 0) {
        cut += outside;
        addRow(v);
      }
    }
    cut /= 2;
  }

  int parts() {
    return limit.length;
  }

  long cut() {
    return cut;
  }

  long load(int p) {
    return load[p];
  }

  /** Negative for a part that is too heavy. */
  long room(int p) {
    return limit[p] - load[p];
  }

  /** The weight by which the parts are too heavy. */
  long excess() {
    long sum = 0;
    for (int p = 0; p < limit.length; p++) {
      sum += Math.max(0, -room(p));
    }
    return sum;
  }

  boolean isBetterThan(Partition other) {
    return excess() == other.excess() ? cut < other.cut : excess() < other.excess();
  }

  boolean isAtBorder(int v) {
    int at = row[v];
    return at != 0 && (tiedPart[at] > 1 || (tiedPart[at] == 1 && tiedPart[at + 1] != part[v]));
  }

  /**
   * The neighbouring part with room to which a vertex is most tied, or -1. Sets {@link #gain},
   * which for -1 is that of a move to a part with no ties.
   */
  int bestMove(int v) {
    if (row[v] == 0) {
      addRow(v);
    }
    long weight = graph.vertexWeight[v];
    int best = -1;
    long bestTie = 0;
    long ownTie = 0;
    int at = row[v];
    for (int i = at + tiedPart[at]; i > at; i--) {
      int p = tiedPart[i];
      if (p == part[v]) {
        ownTie = tie[i];
      } else if (tie[i] >= bestTie && room(p) >= weight) {
        if (tie[i] > bestTie || room(p) > room(best)) {
          best = p;
          bestTie = tie[i];
        }
      }
    }
    gain = bestTie - ownTie;
    return best;
  }

  /** By how much the last move that was asked about would lower the cut. */
  long gain() {
    return gain;
  }

  void move(int v, int to) {
    int from = part[v];
    part[v] = to;
    load[from] -= graph.vertexWeight[v];
    load[to] += graph.vertexWeight[v];
    if (row[v] == 0) {
      addRow(v);
    }
    for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
      int u = graph.target[e];
      long weight = graph.edgeWeight[e];
      cut += (part[u] == from ? weight : 0) - (part[u] == to ? weight : 0);
      if (row[u] == 0) {
        addRow(u);
      } else {
        shift(row[u], from, to, weight);
      }
    }
  }

  private void shift(int at, int from, int to, long weight) {
    int last = at + tiedPart[at];
    int i = at + 1;
    while (tiedPart[i] != from) {
      i++;
    }
    tie[i] -= weight;
    if (tie[i] == 0) {
      tiedPart[i] = tiedPart[last];
      tie[i] = tie[last--];
    }
    i = at + 1;
    while (i <= last && tiedPart[i] != to) {
      i++;
    }
    if (i > last) {
      last = i;
      tiedPart[i] = to;
      tie[i] = 0;
    }
    tie[i] += weight;
    tiedPart[at] = last - at;
  }

  private void addRow(int v) {
    int end = Math.addExact(used, 1 + Math.min(graph.degree(v), limit.length));
    if (end > tie.length) {
      tie = Arrays.copyOf(tie, (int) Math.min(graph.size() + 1, end * 3L / 2));
      tiedPart = Arrays.copyOf(tiedPart, tie.length);
    }
    for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
      sums.add(part[graph.target[e]], graph.edgeWeight[e]);
    }
    row[v] = used;
    tiedPart[used] = sums.size();
    for (int i = 0; i < sums.size(); i++) {
      tiedPart[used + 1 + i] = sums.key(i);
      tie[used + 1 + i] = sums.sum(sums.key(i));
    }
    sums.clear();
    used = end;
  }
}
