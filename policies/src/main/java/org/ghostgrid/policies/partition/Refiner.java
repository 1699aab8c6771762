package org.ghostgrid.policies.partition;

import com.carrotsearch.hppc.IntArrayList;

/**
 * Lowers a cut by Fiduccia-Mattheyses searches: make the best move, even at a loss, and in the end
 * go back to the best state seen. Searches from the whole border take the easy gains; searches from
 * single vertices then climb out of local minima.
 */
final class Refiner {
  private static final int MAX_PASSES = 8;
  private static final int MAX_LOCAL_PASSES = 3;

  /** Moves without a new best state after which a search ends. */
  private static final int PATIENCE = 100;

  private static final int LOCAL_PATIENCE = 15;

  /** A pass that gains less than the cut over this is the last of its kind. */
  private static final int WORTHWHILE = 500;

  /** Local searches are left out where the effort is less than this for each border vertex. */
  private static final int LOCAL_COST = 5;

  /** On a border of more vertices, a search runs out of patience before it gets to a loss. */
  private static final int LONG_BORDER = 20_000;

  /** A long border is shuffled only within runs of this length, which stay in the cache. */
  private static final int RUN = 1024;

  private final Partition split;
  private final WeightedGraph graph;
  private final GainHeap heap;
  private final IntArrayList border = new IntArrayList();

  /** Each moved vertex of this search, then the part it left. */
  private final IntArrayList moves = new IntArrayList();

  /** A vertex moves once in a pass, which bounds the pass by the size of the graph. */
  private final byte[] movedIn;

  private byte pass;
  private long edgesWalked;

  private Refiner(Partition split) {
    this.split = split;
    graph = split.graph;
    heap = new GainHeap(graph.vertices());
    movedIn = new byte[graph.vertices()];
  }

  /**
   * Balances and improves a split. The effort is the number of edges for local searches to walk.
   */
  static Partition refine(Partition split, long effort, SplitMix random) {
    Refiner refiner = new Refiner(split);
    OverloadRemover.apply(split, refiner.heap);
    boolean gaining = true;
    for (int i = 0; i < MAX_PASSES && gaining; i++) {
      gaining = refiner.wholePass(random);
    }
    refiner.edgesWalked = 0;
    gaining = refiner.border.size() < effort / LOCAL_COST;
    for (int i = 0; i < MAX_LOCAL_PASSES && gaining && refiner.edgesWalked < effort; i++) {
      gaining = refiner.localPass(effort, random);
    }
    return split;
  }

  private boolean wholePass(SplitMix random) {
    long before = beginPass(random);
    for (int i = 0; i < border.size(); i++) {
      int v = border.get(i);
      if (split.bestMove(v) >= 0 && (split.gain() >= 0 || border.size() < LONG_BORDER)) {
        heap.put(v, split.gain());
      }
    }
    search(Math.min(PATIENCE, 5 + graph.vertices() / 8), Long.MAX_VALUE);
    return before - split.cut() > before / WORTHWHILE;
  }

  private boolean localPass(long effort, SplitMix random) {
    long before = beginPass(random);
    for (int i = 0; i < border.size() && edgesWalked < effort; i++) {
      int v = border.get(i);
      if (movedIn[v] != pass && split.bestMove(v) >= 0) {
        long own = graph.volume(v);
        if (-split.gain() <= own / 4) {
          heap.put(v, split.gain());
          search(LOCAL_PATIENCE, own);
        }
      }
    }
    return before - split.cut() > before / WORTHWHILE;
  }

  private long beginPass(SplitMix random) {
    pass++;
    border.elementsCount = 0;
    for (int v = 0; v < graph.vertices(); v++) {
      if (split.isAtBorder(v)) {
        border.add(v);
      }
    }
    int run = border.size() < LONG_BORDER ? LONG_BORDER : RUN;
    for (int from = 0; from < border.size(); from += run) {
      random.shuffle(border.buffer, from, Math.min(border.size(), from + run));
    }
    return split.cut();
  }

  private void offer(int v) {
    if (movedIn[v] != pass && split.bestMove(v) >= 0) {
      heap.put(v, split.gain());
    }
  }

  private void search(int patience, long maxLoss) {
    long best = split.cut();
    int kept = 0;
    moves.elementsCount = 0;
    while (!heap.isEmpty() && moves.size() - kept < 2 * patience) {
      long promised = heap.topKey();
      int v = heap.pop();
      int from = split.part[v];
      int to = split.bestMove(v);
      if (to < 0 || split.load(from) == graph.vertexWeight[v]) {
        continue;
      }
      if (split.gain() < promised) {
        heap.put(v, split.gain());
        continue;
      }
      if (split.cut() - split.gain() - best > maxLoss) {
        break;
      }
      boolean evens = split.room(to) - graph.vertexWeight[v] > split.room(from);
      split.move(v, to);
      movedIn[v] = pass;
      moves.add(v, from);
      if (split.cut() < best || (split.cut() == best && evens)) {
        best = split.cut();
        kept = moves.size();
      }
      edgesWalked += graph.degree(v);
      for (int e = graph.start[v]; e < graph.start[v + 1]; e++) {
        // Those in the new part only lose by this move, which shows when they come to the top.
        if (split.part[graph.target[e]] != to) {
          offer(graph.target[e]);
        }
      }
    }
    heap.clear();
    for (int i = moves.size() - 2; i >= kept; i -= 2) {
      split.move(moves.get(i), moves.get(i + 1));
    }
  }
}
