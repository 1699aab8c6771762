package org.ghostgrid.policies.partition;

/** Moves vertices out of parts that are too heavy, at the least cost to the cut. */
final class OverloadRemover {
  private static final int MAX_PASSES = 16;

  private OverloadRemover() {}

  static void apply(Partition split, GainHeap heap) {
    boolean moved = true;
    for (int pass = 0; pass < MAX_PASSES && moved && split.excess() > 0; pass++) {
      moved = pass(split, heap);
    }
  }

  private static boolean pass(Partition split, GainHeap heap) {
    WeightedGraph graph = split.graph;
    for (int v = 0; v < graph.vertices(); v++) {
      offer(split, heap, v);
    }
    boolean moved = false;
    while (!heap.isEmpty()) {
      int v = heap.pop();
      long room = split.room(split.part[v]);
      if (room >= 0) {
        continue;
      }
      int to = split.bestMove(v);
      if (!heap.isEmpty() && key(split, v) < heap.topKey()) {
        heap.put(v, key(split, v));
        continue;
      }
      to = to < 0 ? roomiest(split) : to;
      // A vertex that fits nowhere still moves if that evens the two parts out.
      if (split.room(to) - graph.vertexWeight[v] > room) {
        split.move(v, to);
        moved = true;
        for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
          offer(split, heap, graph.target[e]);
        }
      }
    }
    return moved;
  }

  private static void offer(Partition split, GainHeap heap, int v) {
    if (split.room(split.part[v]) < 0 && split.graph.vertexWeight[v] > 0) {
      split.bestMove(v);
      heap.put(v, key(split, v));
    }
  }

  /** The gain for each unit of weight, in fixed point. */
  private static long key(Partition split, int v) {
    return (long) (0x1p20 * (double) split.gain() / (double) split.graph.vertexWeight[v]);
  }

  private static int roomiest(Partition split) {
    int best = 0;
    for (int p = 1; p < split.parts(); p++) {
      best = split.room(p) > split.room(best) ? p : best;
    }
    return best;
  }
}
