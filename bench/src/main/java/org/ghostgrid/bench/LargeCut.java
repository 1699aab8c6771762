package org.ghostgrid.bench;

import java.util.Locale;
import java.util.Random;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.WeightedGraph;

/**
 * Cuts a generated graph of 1.8 million users and 3.2 million repositories. It has heavy-tailed
 * degrees, and 1,000 communities that the order of the vertices does not give away.
 */
public final class LargeCut {
  private static final int USERS = 1_800_000;
  private static final int REPOSITORIES = 3_200_000;
  private static final int EDGES = 7_000_000;
  private static final int COMMUNITIES = 1000;
  private static final double STRAY_SHARE = 0.1;

  private LargeCut() {}

  /** Each argument is a number of parts. */
  public static void main(String[] args) {
    Random random = new Random(1);
    int[] vertex = new int[USERS + REPOSITORIES];
    for (int i = 0; i < vertex.length; i++) {
      int other = random.nextInt(i + 1);
      vertex[i] = vertex[other];
      vertex[other] = i;
    }
    long start = System.nanoTime();
    WeightedGraph graph = generate(vertex, random);
    System.out.printf(Locale.ROOT, "generated and built in %.1f s%n", secondsSince(start));
    for (String arg : args) {
      int parts = Integer.parseInt(arg);
      start = System.nanoTime();
      int[] split = Partitioner.split(graph, parts, 1);
      double seconds = secondsSince(start);
      int[] planted = new int[vertex.length];
      for (int i = 0; i < vertex.length; i++) {
        planted[vertex[i]] = i % COMMUNITIES % parts;
      }
      System.out.printf(
          Locale.ROOT,
          "%d parts in %.1f s: cut %.2f%% (by the true communities %.2f%%), balance %.3f%n",
          parts,
          seconds,
          100.0 * (double) graph.cut(split) / EDGES,
          100.0 * (double) graph.cut(planted) / EDGES,
          graph.imbalance(split, parts));
    }
  }

  private static WeightedGraph generate(int[] vertex, Random random) {
    WeightedGraph.Builder graph = new WeightedGraph.Builder(vertex.length);
    for (int e = 0; e < EDGES; e++) {
      int home = random.nextInt(COMMUNITIES);
      int away = random.nextDouble() < STRAY_SHARE ? random.nextInt(COMMUNITIES) : home;
      int user = member(USERS, home, 2, random);
      graph.edge(vertex[user], vertex[USERS + member(REPOSITORIES, away, 3, random)], 1);
    }
    return graph.build();
  }

  /** The higher the power, the more often the first members of a community are drawn. */
  private static int member(int all, int community, int power, Random random) {
    int rank = (int) (Math.pow(random.nextDouble(), power) * all / COMMUNITIES);
    return rank * COMMUNITIES + community;
  }

  private static double secondsSince(long start) {
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
