package org.ghostgrid.policies.distribution;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.WeightedGraph;

/**
 * The links that a model wires for a sample of its agents. For a large graph they often show that
 * cutting between runs of consecutive vertices is about as good as partitioning it whole, which
 * would take as long as a hundred steps.
 */
final class LinkSample {
  /** One agent in so many is wired. */
  static final int STRIDE = 16;

  /** A graph with fewer links is partitioned whole in a second or two. */
  private static final int MIN_LINKS = 1_000_000;

  private static final int RUNS_PER_PEER = 64;
  private static final int MIN_RUNS = 1024;

  /** A cut of this share of what chance gives leaves little to gain. */
  private static final double GOOD_CUT = 0.25;

  /** Of one agent's links, so many are paired with one another. */
  private static final int PAIRED = 8;

  /** How many more repeated pairs than twice those of chance show communities. */
  private static final int CLEAR_REPEATS = 10;

  private final int vertices;

  /** Each is its source above its target. One agent's are together. */
  private final LongArrayList links = new LongArrayList();

  LinkSample(int vertices) {
    this.vertices = vertices;
  }

  void add(int from, int to) {
    links.add((long) from << Integer.SIZE | to);
  }

  /** A part for each vertex, unless it pays to partition the whole graph. */
  Optional<int[]> split(int peers, long seed) {
    int length = vertices / Math.max(MIN_RUNS, RUNS_PER_PEER * peers);
    if ((long) links.size() * STRIDE < MIN_LINKS || length < STRIDE) {
      return Optional.empty();
    }
    WeightedGraph runs = graphOfRuns(length);
    int[] parts = Partitioner.split(runs, peers, seed);
    if (runs.cut(parts) > GOOD_CUT * links.size() * (peers - 1) / peers) {
      if (!looksRandom()) {
        return Optional.empty();
      }
      // The cut only fits the sample, and one range for each peer is kinder to the cache.
      Arrays.setAll(parts, run -> (int) ((long) run * peers / parts.length));
    }
    int[] byVertex = new int[vertices];
    for (int run = 0; run < parts.length; run++) {
      Arrays.fill(byVertex, run * length, run * length + sizeOf(run, length), parts[run]);
    }
    return Optional.of(byVertex);
  }

  private int sizeOf(int run, int length) {
    return Math.min(length, vertices - run * length);
  }

  private WeightedGraph graphOfRuns(int length) {
    int runs = (vertices - 1) / length + 1;
    WeightedGraph.Builder graph = new WeightedGraph.Builder(runs);
    for (int run = 0; run < runs; run++) {
      graph.vertexWeight(run, sizeOf(run, length));
    }
    for (int link = 0; link < links.size(); link++) {
      graph.edge(source(link) / length, target(link) / length, 1);
    }
    return graph.build();
  }

  /**
   * Whether two agents have two neighbours in common no more often than chance would have it. In a
   * graph with communities, or one that lies in space, they do so far more often.
   */
  private boolean looksRandom() {
    LongArrayList pairs = new LongArrayList();
    IntArrayList earlier = new IntArrayList();
    for (int link = 0; link < links.size(); link++) {
      if (link > 0 && source(link) != source(link - 1)) {
        earlier.elementsCount = 0;
      }
      addPairs(target(link), earlier, pairs);
    }
    Arrays.sort(pairs.buffer, 0, pairs.size());
    int repeats = 0;
    for (int k = 1; k < pairs.size(); k++) {
      repeats += pairs.get(k) == pairs.get(k - 1) ? 1 : 0;
    }
    double perVertex = (double) pairs.size() / vertices;
    double byChance = perVertex * perVertex;
    // Agents with few links give too few pairs to tell.
    return byChance >= 0.5 && repeats <= 2 * byChance + CLEAR_REPEATS;
  }

  /** Pairs a target with an agent's earlier ones, unless it is one of them. */
  private static void addPairs(int target, IntArrayList earlier, LongArrayList pairs) {
    if (earlier.size() < PAIRED && !earlier.contains(target)) {
      for (int k = 0; k < earlier.size(); k++) {
        long lower = Math.min(target, earlier.get(k));
        pairs.add(lower << Integer.SIZE | Math.max(target, earlier.get(k)));
      }
      earlier.add(target);
    }
  }

  private int source(int link) {
    return (int) (links.get(link) >>> Integer.SIZE);
  }

  private int target(int link) {
    return (int) links.get(link);
  }
}
